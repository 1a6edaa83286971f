using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Successive customers' waits in an M/M/1 queue, in units of the mean service time. The first waits for
/// <paramref name="start"/> or, without one, for a draw from the steady state.
/// </summary>
internal sealed class QueueModel(double load, double? start = null) : Model("mm1", ("load", load), ("start", start))
{
    private readonly float? _firstWait =
        start is { } first ? (float)Require.Between(first, 0, 1e6, "mm1: start") : null;

    private readonly double _load = load < 1
        ? Require.Between(load, 0.001, 0.999, "mm1: load")
        : throw new InvalidInputException(
            $"mm1: load {NumberText.Exact(load)} has no steady state. Give a number below 1, such as 0.8.");

    public override double Mean => _load / (1 - _load);

    public override double StandardDeviation => Math.Sqrt(_load * (2 - _load)) / (1 - _load);

    // Daley (1968).
    internal override double LongRunDeviation =>
        Math.Sqrt(_load * (2 + (_load * (5 + (_load * (_load - 4)))))) / ((1 - _load) * (1 - _load));

    internal override double DrawUnit => 1;

    internal override double DrawMean => Mean;

    internal override bool IsIndependent => false;

    public override double Quantile(double p) => Math.Max(0, Math.Log(_load / (1 - p)) / (1 - _load));

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, _load, _firstWait);

    private sealed class Draws<T>(long seed, PathTable paths, double load, float? firstWait)
        : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        private readonly long _seed = seed;
        private readonly PathTable _paths = paths;
        private readonly RandomStreams<T> _arrivals = new(seed, paths, purpose: 1);
        private readonly float[] _gaps = new float[MaxRows * Lanes];
        private readonly PathColumns _waits = paths.AddColumns(1);
        private readonly float _meanGap = (float)(1 / load);
        private readonly float _logLoad = -LaneMath.MinusLog<OneLane>((float)load).Value;
        private Draws<T>? _spare;

        public override void Start(int slot, long first)
        {
            base.Start(slot, first);
            _arrivals.Start(slot, first);

            // In the steady state a customer waits with probability ρ, and then for an exponential time of rate 1 − ρ.
            Span<float> waits = _waits.Column(0).Slice(slot, Lanes);
            Streams.Exponentials(slot, waits);
            foreach (ref float wait in waits)
                wait = firstWait ?? Math.Max(0, wait + _logLoad) / (float)(1 - load);
        }

        public override bool TryRestart(int slot, long replication)
        {
            _spare ??= new(_seed, new(Lanes), load, firstWait);
            _spare.Start(0, replication);
            _paths.Copy(_spare._paths, 0, slot);
            return true;
        }

        // Lindley's recursion.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Exponentials(slot, block);
            _arrivals.Exponentials(slot, _gaps.AsSpan(0, block.Length));
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T wait = T.Load(in _waits[slot + lane][0]);
                for (int i = lane; i < block.Length; i += Lanes)
                {
                    T serviceLessGap = T.Fma(T.Load(in _gaps[i]), -_meanGap, T.Load(in block[i]));
                    T.Store(wait, ref block[i]);
                    wait = T.Max(wait + serviceLessGap, 0f);
                }

                T.Store(wait, ref _waits[slot + lane][0]);
            }
        }
    }
}
