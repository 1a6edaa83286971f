using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>One (η, δ) of a pass: reads the trace, stops each path where the rule would, and scores its interval.</summary>
internal sealed class CellJudge<T>
    where T : struct, IDoubles<T>
{
    // Discrete data lands exactly on an interval's end, which counts as covered whichever way it was rounded.
    private const double Slack = 1e-12;

    private readonly BoundWindow _bounds;
    private readonly RuleProgress[]? _progress;
    private readonly Action<long>? _onStop;
    private readonly bool _scoresHalfWidth;
    private readonly double _squaredThreshold;
    private readonly double _reach;
    private readonly double _tie;
    private long _covered;
    private long _capped;
    private long _sumN;
    private UInt128 _sumSquaredN;

    public CellJudge(PassPlan plan, double delta, BoundWindow bounds)
    {
        StoppingRule rule = plan.Rule;
        double threshold = rule.Relative ? rule.Threshold(delta) : delta / plan.Unit;
        _squaredThreshold = Math.Min(threshold * threshold, 1e200);
        _tie = Slack * Math.Abs(plan.Centre);
        _reach = ((rule.Relative ? delta * Math.Abs(plan.TrueMean) : threshold) * (1 + Slack)) + _tie;
        _scoresHalfWidth = rule.Interval == IntervalKind.HalfWidth;
        _progress = rule.StopsAtOnce ? null : [.. Enumerable.Range(0, Sampler.Lanes).Select(_ => new RuleProgress(rule))];
        (_bounds, _onStop) = (bounds, plan.OnStop);
    }

    /// <summary>A bit for each path that has not stopped.</summary>
    public uint Running { get; private set; }

    public Tally Tally(long replications) => new(replications, _covered, _capped, _sumN, (Int128)_sumSquaredN);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(uint paths)
    {
        Running = paths;
        foreach (RuleProgress progress in _progress.AsSpan())
            progress.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(PathTrace<T> trace, Span<ulong> met)
    {
        // The bound rises with k, so a path that stays above the block's last bound cannot stop in it.
        uint near = Running & trace.Reaching(_squaredThreshold * _bounds.At(trace.Before + trace.Rows));
        if (near != 0)
            Judge(trace, near, met);
    }

    /// <summary>Ends the running paths at the cap. They count, as not covering.</summary>
    public void Cap(long count)
    {
        int paths = BitOperations.PopCount(Running);
        _capped += paths;
        _sumN += paths * count;
        _sumSquaredN += (ulong)(paths * count * count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int StoppingRow(RuleProgress progress, ulong met, long before)
    {
        while (met != 0 && !progress.StopsOnMeeting(before + 1 + BitOperations.TrailingZeroCount(met)))
            met &= met - 1;

        return BitOperations.TrailingZeroCount(met);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge(PathTrace<T> trace, uint near, Span<ulong> met)
    {
        long before = trace.Before, covered = 0, sumN = 0, sumSquaredN = 0;
        ReadOnlySpan<double> bounds = _bounds.Block(before, trace.Rows);
        uint running = Running;
        for (uint paths = trace.FindMet(near, _squaredThreshold, bounds, met); paths != 0; paths &= paths - 1)
        {
            int lane = BitOperations.TrailingZeroCount(paths);
            int row = _progress is null ? BitOperations.TrailingZeroCount(met[lane]) : StoppingRow(_progress[lane], met[lane], before);
            if (row >= bounds.Length)
                continue;

            long n = before + row + 1;
            double reach = _scoresHalfWidth ? Math.Sqrt(trace.VarianceOfMean(row, lane) / bounds[row]) + _tie : _reach;
            covered += Math.Abs(trace.Error(row, lane)) <= reach ? 1 : 0;
            sumN += n;
            sumSquaredN += n * n;
            running ^= 1u << lane;
            _onStop?.Invoke(n);
        }

        Running = running;
        _covered += covered;
        _sumN += sumN;
        _sumSquaredN += (ulong)sumSquaredN;
    }
}
