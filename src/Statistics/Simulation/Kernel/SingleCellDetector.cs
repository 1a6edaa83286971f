using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>One cell of a plain rule. It stops and scores a vector of paths at once, with no branch on any.</summary>
internal sealed class SingleCellDetector<T>(KernelCell cell, PathTrace<T> trace, PathTable paths)
    : StopDetector<T>([cell], trace, paths.AddColumns(1))
    where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Stop(PathState group, uint near)
    {
        KernelCell only = Cells[0];
        ref float bounds = ref MemoryMarshal.GetReference(only.Bounds.From(Trace.Before));
        ref float statistics = ref Trace.Statistics, recentSums = ref Trace.RecentSums;
        (T steps, T squaredSteps, int stopped, int covered) = (0, 0, 0, 0);
        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
        {
            if (LaneSet.Within<T>(near, lane) == 0)
                continue;

            // Backward, so that the first step to meet the condition is the last to be selected.
            ref float ceiling = ref group.At(lane)[Ceiling];
            T limit = T.Select(T.AtMost(0, T.Load(in ceiling)), only.Limit, float.NaN);
            T first = 0, recentSum = 0, step = Trace.Rows;
            for (nint row = Trace.Rows - 1; row >= 0; row--, step -= 1)
            {
                nint at = (row * Sampler.Lanes) + lane;
                T met = T.AtMost(T.Load(in Unsafe.Add(ref statistics, at)), limit * Unsafe.Add(ref bounds, row));
                first = T.Select(met, step, first);
                recentSum = T.Select(met, T.Load(in Unsafe.Add(ref recentSums, at)), recentSum);
            }

            T stops = T.AtMost(1, first), count = first + Trace.Before;
            T covers = stops & T.AtMost(Trace.MissOfPaths(Trace.Group.At(lane), count, recentSum), count * only.Reach);
            T.Store(T.Select(stops, float.NaN, T.Load(in ceiling)), ref ceiling);
            stopped += BitOperations.PopCount(T.Signs(stops));
            covered += BitOperations.PopCount(T.Signs(covers));
            steps += first;
            squaredSteps += first * first;
        }

        only.Add(Trace.Before, stopped, covered, T.Sum(steps), T.Sum(squaredSteps));
    }

    protected override bool IsRunning(PathState path, int cell) => true;
}
