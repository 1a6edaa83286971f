using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Independent outputs that are 1 with probability p, and otherwise 0.</summary>
internal sealed class BernoulliModel(double chance) : Model("bernoulli", ("p", chance))
{
    public override double Mean { get; } = Require.Between(chance, 1e-6, 0.999999, "bernoulli: p");

    public override double StandardDeviation => Math.Sqrt(Mean * (1 - Mean));

    internal override bool IsDiscrete => true;

    internal override double DrawUnit => 1;

    internal override double DrawMean => Mean;

    public override double Quantile(double p) => p + Mean <= 1 + 1e-15 ? 0 : 1;

    internal override Sampler NewSampler<T>(long seed, PathTable paths) =>
        new Draws<T>(seed, paths, (int)Math.Round(Mean * (1L << 31)));

    private sealed class Draws<T>(long seed, PathTable paths, int threshold) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Words(slot, block);
            for (int i = 0; i < block.Length; i += T.Count)
            {
                T below = T.AddWords(T.Load(in block[i]) >>> 1, T.Word(-threshold)) >> 31;
                T.Store(below & 1f, ref block[i]);
            }
        }
    }
}
