using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// The cells of one η under any rule, a path at a time. It takes the met checks through the <see cref="RuleProgress"/>
/// that <c>check</c> uses.
/// </summary>
/// <remarks>
/// A check that meets a narrow δ meets every wider one. So as a path's half-width falls to new lows the cells stop in
/// order, the widest first, and a block need be compared only with the next few of them.
/// </remarks>
internal sealed class RecordLowDetector<T> : StopDetector<T>
    where T : struct, ILanes<T>
{
    // A path's columns: the number of cells that have stopped, and where its part of the progress begins.
    private const int Stopped = 1, FirstProgress = 2;

    private readonly PassPlan _plan;
    private readonly bool _scoresHalfWidth;

    // The cells' progress on one path after another; empty if the first met check stops the rule.
    private readonly RuleProgress[] _progress;

    public RecordLowDetector(PassPlan plan, KernelCell[] cells, PathTrace<T> trace, PathTable paths)
        : base(cells, trace, paths.AddColumns(3))
    {
        (_plan, _scoresHalfWidth) = (plan, plan.Rule.Interval == IntervalKind.HalfWidth);
        int count = plan.Rule.StopsAtOnce ? 0 : cells.Length * paths.Capacity;
        _progress = [.. Enumerable.Range(0, count).Select(_ => new RuleProgress(plan.Rule))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Start(int count)
    {
        base.Start(count);
        for (int slot = 0; slot < count; slot++)
            (State[slot].Word(Stopped), State[slot].Word(FirstProgress)) = (0, slot * Cells.Length);

        foreach (RuleProgress progress in _progress)
            progress.Reset();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Stop(PathState group, uint near)
    {
        KernelCell[] cells = Cells;
        ReadOnlySpan<float> bounds = cells[0].Bounds.From(Trace.Before);
        Trace.Views.CopyPaths(near);
        for (; near != 0; near &= near - 1)
        {
            int lane = BitOperations.TrailingZeroCount(near);
            PathState path = group.At(lane);
            ReadOnlySpan<float> statistics = Trace.Views.Path(lane);
            for (int i = path.Word(Stopped); i < cells.Length; i++)
            {
                uint met = Meeting(statistics, cells[i].Limit, bounds);
                if (met == 0)
                    break;

                if (_progress.Length > 0 && (met = FromStop(met, _progress[path.Word(FirstProgress) + i])) == 0)
                    continue;

                int row = BitOperations.TrailingZeroCount(met);
                Score(cells[i], row, lane, bounds[row]);
                (path.Word(Stopped), path[Ceiling]) = (i + 1, i + 1 < cells.Length ? cells[i + 1].Ceiling : float.NaN);
            }
        }
    }

    protected override bool IsRunning(PathState path, int cell) => cell >= path.Word(Stopped);

    // A bit for each step at which the condition is met.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Meeting(ReadOnlySpan<float> statistics, T limit, ReadOnlySpan<float> bounds)
    {
        uint met = 0;
        for (int row = 0; row < statistics.Length; row += T.Count)
            met |= T.AtMost(T.Load(in statistics[row]), limit * T.Load(in bounds[row])) << row;

        return met & (uint.MaxValue >> (32 - statistics.Length));
    }

    // Notes the met checks in order, and returns those from the one at which the rule stops.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint FromStop(uint met, RuleProgress progress)
    {
        while (met != 0 && !progress.StopsOnMeeting(Trace.Before + BitOperations.TrailingZeroCount(met) + 1))
            met &= met - 1;

        return met;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Score(KernelCell cell, int row, int lane, float bound)
    {
        double reach = _scoresHalfWidth ? Math.Sqrt(Trace.VarianceOfMean(row, lane) / bound) + _plan.Tie : cell.Reach;
        cell.Add(Trace.Before + row + 1, Math.Abs(Trace.Error(row, lane)) <= reach);
        _plan.OnStop?.Invoke(Trace.Before + row + 1);
    }
}
