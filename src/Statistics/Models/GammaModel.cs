using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>Independent gamma outputs. The limits on the shape are those of single precision.</summary>
internal sealed class GammaModel(double shape, double scale) : Model("gamma", ("shape", shape), ("scale", scale))
{
    public override double Mean => DrawUnit * DrawMean;

    public override double StandardDeviation => DrawUnit * Math.Sqrt(DrawMean);

    internal override double DrawUnit { get; } = Scale(scale, "gamma: scale");

    internal override double DrawMean { get; } = Require.Between(shape, 0.05, 1000, "gamma: shape");

    public override double Quantile(double p) => DrawUnit * SpecialFunctions.GammaLowerRegularizedInv(DrawMean, p);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, (float)DrawMean);

    private sealed class Draws<T>(long seed, PathTable paths, float shape) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        // Marsaglia and Tsang's rejection method (2000). It needs a shape of 1 or more, so a smaller one is drawn as
        // gamma(shape + 1) · U^(1/shape).
        private readonly float _d = (shape < 1 ? shape + 1 : shape) - (1f / 3);
        private readonly RandomStreams<T> _tests = new(seed, paths, purpose: 1);
        private readonly RandomStreams<T> _retries = new(seed, paths, purpose: 2);
        private readonly RandomStreams<T> _shrinkers = new(seed, paths, purpose: 3);
        private readonly float[] _spare = new float[MaxRows * Lanes];

        public override void Start(int slot, long first)
        {
            base.Start(slot, first);
            _tests.Start(slot, first);
            _retries.Start(slot, first);
            _shrinkers.Start(slot, first);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Span<float> margins = _spare.AsSpan(0, block.Length);
            Streams.Normals(slot, block);
            _tests.Exponentials(slot, margins);
            float slope = 1 / MathF.Sqrt(9 * _d);
            for (int i = 0; i < block.Length; i += T.Count)
            {
                T.Store(Propose(T.Load(in block[i]), T.Load(in margins[i]), slope, out T margin), ref block[i]);
                T.Store(margin, ref margins[i]);
            }

            for (int i = 0; i < block.Length; i += T.Count)
            {
                uint rejected = LaneSet.Within<T>(~T.AtMost(0, T.Load(in margins[i])), 0);
                for (; rejected != 0; rejected &= rejected - 1)
                {
                    int at = i + BitOperations.TrailingZeroCount(rejected);
                    block[at] = Redraw(slot + (at % Lanes), slope);
                }
            }

            if (shape < 1)
                Shrink(slot, block);
        }

        /// <summary>A candidate, which is accepted unless its margin is negative.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private TLanes Propose<TLanes>(TLanes normal, TLanes exponential, float slope, out TLanes margin)
            where TLanes : struct, ILanes<TLanes>
        {
            // The method rejects a root that is not positive. This floor's logarithm is low enough to do that.
            TLanes root = TLanes.Max(TLanes.Fma(normal, slope, 1f), 1e-30f);
            TLanes cube = root * root * root;
            TLanes excess = TLanes.Fma(LaneMath.MinusLog(root), 3f, cube - 1f);
            margin = TLanes.Fma(excess, -_d, TLanes.Fma(normal * normal, 0.5f, exponential));
            return cube * _d;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private float Redraw(int slot, float slope)
        {
            while (true)
            {
                OneLane normal = Variates.Radius(_retries.Word(slot)) * Variates.Direction(_retries.Word(slot), out _);
                OneLane candidate =
                    Propose(normal, Variates.Exponential(_retries.Word(slot)), slope, out OneLane margin);
                if (margin.Value >= 0)
                    return candidate.Value;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Shrink(int slot, Span<float> block)
        {
            _shrinkers.Exponentials(slot, _spare.AsSpan(0, block.Length));
            for (int i = 0; i < block.Length; i += T.Count)
                T.Store(T.Load(in block[i]) * LaneMath.ExpPlus(T.Load(in _spare[i]) * (-1 / shape), 0), ref block[i]);
        }
    }
}
