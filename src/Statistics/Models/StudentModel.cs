using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Independent outputs from Student's t: symmetric, with heavy tails.</summary>
internal sealed class StudentModel(double df) : Model("t", ("df", df))
{
    private readonly double _df = df > 2
        ? Require.Between(df, 2, 1e9, "t: df")
        : throw new InvalidInputException(
            $"t: df {NumberText.Exact(df)} has no finite variance. Give a number above 2.");

    public override double Mean => 0;

    public override double StandardDeviation => Math.Sqrt(_df / (_df - 2));

    internal override double DrawUnit => 1;

    public override double Quantile(double p) =>
        p == 0.5 ? 0 : Math.Sign(p - 0.5) * StudentT.UpperQuantile(Math.Min(p, 1 - p), _df);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, (float)_df);

    private sealed class Draws<T>(long seed, PathTable paths, float df) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        private readonly RandomStreams<T> _angles = new(seed, paths, purpose: 1);
        private readonly float[] _words = new float[MaxRows * Lanes];

        public override void Start(int slot, long first)
        {
            base.Start(slot, first);
            _angles.Start(slot, first);
        }

        // Bailey's polar method (1994). The sine's partner is not independent of it, so it goes unused.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Exponentials(slot, block);
            _angles.Words(slot, _words.AsSpan(0, block.Length));
            float rate = 2 / df;
            for (int i = 0; i < block.Length; i += T.Count)
            {
                T radius = T.Sqrt(LaneMath.ExpPlus(T.Load(in block[i]) * rate, -1) * df);
                LaneMath.CosSin(Variates.Signed(T.Load(in _words[i])), 1, out T sine);
                T.Store(radius * sine, ref block[i]);
            }
        }
    }
}
