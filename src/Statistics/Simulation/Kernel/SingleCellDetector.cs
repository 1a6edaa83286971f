using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>One cell of a plain rule. It stops and scores a vector of paths at once, with no branch on any.</summary>
internal sealed class SingleCellDetector<T>(KernelCell cell, PathTrace<T> trace, PathTable paths)
    : StopDetector<T>([cell], trace, paths.AddColumns(1))
    where T : struct, ILanes<T>
{
    private StopSums<T> _sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool EndBlock()
    {
        (int stopped, int covered) = (T.Sum(_sums.Stopped), T.Sum(_sums.Covered));
        Cells[0].Add(Trace.Before, stopped, covered, T.Sum(_sums.Steps), T.Sum(_sums.SquaredSteps));
        _sums = default;
        return base.EndBlock();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Stop(PathState group, uint near)
    {
        KernelCell only = Cells[0];
        ref float bounds = ref MemoryMarshal.GetReference(only.Bounds.From(Trace.Before));
        ref float statistics = ref Trace.Statistics, recentSums = ref Trace.RecentSums;
        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
        {
            if (LaneSet.Within<T>(near, lane) == 0)
                continue;

            // Backward, so that the first step to meet the condition is the last to be selected.
            ref float ceiling = ref group.At(lane)[Ceiling];
            T limit = T.IfAtMost(0, T.Load(in ceiling), only.Limit, float.NaN);
            T first = 0, recentSum = 0, step = Trace.Rows;
            for (nint row = Trace.Rows - 1; row >= 0; row--, step -= 1)
            {
                nint at = (row * Sampler.Lanes) + lane;
                T statistic = T.Load(in Unsafe.Add(ref statistics, at)), most = limit * Unsafe.Add(ref bounds, row);
                first = T.IfAtMost(statistic, most, step, first);
                recentSum = T.IfAtMost(statistic, most, T.Load(in Unsafe.Add(ref recentSums, at)), recentSum);
            }

            T count = first + Trace.Before;
            _sums.Add(first, Trace.MissOfPaths(Trace.Group.At(lane), count, recentSum), count * only.Reach);
            T.Store(T.IfAtMost(1, first, float.NaN, T.Load(in ceiling)), ref ceiling);
        }
    }

    protected override bool IsRunning(PathState path, int cell) => true;
}
