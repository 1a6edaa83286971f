using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Independent Poisson counts.</summary>
internal sealed class PoissonModel(double mean) : Model("poisson", ("mean", mean))
{
    public override double Mean { get; } = Require.Between(mean, 1e-6, 1e6, "poisson: mean");

    public override double StandardDeviation => Math.Sqrt(Mean);

    internal override bool IsDiscrete => true;

    internal override double DrawUnit => 1;

    // A draw is the count less ⌊mean⌋.
    internal override double DrawMean => Mean - Math.Floor(Mean);

    private Inversion Table => field ??= new(Mean);

    public override double Quantile(double p) =>
        Math.Floor(Mean) + Table.Draw((uint)Math.Clamp(Math.Ceiling(p * (1L << 32)) - 1, 0, uint.MaxValue));

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, Table);

    private sealed class Draws<T>(long seed, PathTable paths, Inversion table) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Words(slot, block);
            foreach (ref float draw in block)
                draw = table.Draw(BitConverter.SingleToUInt32Bits(draw));
        }
    }

    /// <summary>The distribution function in steps of 2⁻³², with Chen and Asau's guide table to search it.</summary>
    private sealed class Inversion
    {
        private const int GuideShift = 20;

        private readonly int _lowest;
        private readonly long[] _ends;
        private readonly int[] _guide = new int[1 << (32 - GuideShift)];

        public Inversion(double mean)
        {
            // Weights relative to the mode's need only arithmetic, which is the same on every machine.
            int mode = (int)mean, reach = 20 + (int)(8 * Math.Sqrt(mean)), below = Math.Min(mode, reach);
            double[] weights = new double[below + 1 + reach];
            weights[below] = 1;
            for (int i = below + 1; i < weights.Length; i++)
                weights[i] = weights[i - 1] * mean / (mode + i - below);
            for (int i = below; i > 0; i--)
                weights[i - 1] = weights[i] * (mode + i - below) / mean;

            for (int i = 1; i < weights.Length; i++)
                weights[i] += weights[i - 1];

            _lowest = -below;
            _ends = Array.ConvertAll(weights, sum => (long)Math.Round(sum / weights[^1] * (1L << 32)));
            for (int slot = 1; slot < _guide.Length; slot++)
                _guide[slot] = Search(_guide[slot - 1], (uint)slot << GuideShift);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Draw(uint word) => _lowest + Search(_guide[word >> GuideShift], word);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Search(int index, uint word)
        {
            while (word >= _ends[index])
                index++;

            return index;
        }
    }
}
