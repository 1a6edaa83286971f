using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Independent outputs, uniform between two bounds.</summary>
internal sealed class UniformModel(double min, double max) : Model("uniform", ("min", min), ("max", max))
{
    public override double Mean => (min / 2) + (max / 2);

    public override double StandardDeviation => DrawUnit / Math.Sqrt(3);

    internal override double DrawUnit { get; } = Scale(max - min, "uniform: max − min") / 2;

    public override double Quantile(double p) => double.Lerp(min, max, p);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths);

    private sealed class Draws<T>(long seed, PathTable paths) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Words(slot, block);
            for (int i = 0; i < block.Length; i += T.Count)
                T.Store(Variates.Signed(T.Load(in block[i])), ref block[i]);
        }
    }
}
