namespace Sweep.Statistics;

/// <summary>Divides a pass's cells among the detectors that suit them.</summary>
internal static class StopDetectors
{
    // With no more cells than this, a vector is better filled with paths than with cells.
    private const int MaxCellsAlone = 8;

    // The most pairs of a cell and a path to follow at once. Each takes a few bits, or else a RuleProgress.
    private const int MaxPairs = 1 << 20;
    private const int MaxPairsWithProgress = 1 << 12;

    /// <summary>The most paths whose state in the detectors still fits a processor's caches.</summary>
    public static int MaxPaths(PassPlan plan) =>
        (plan.Rule.StopsAtOnce ? MaxPairs : MaxPairsWithProgress) / plan.Points.Count;

    public static StopDetector<T>[] For<T>(PassPlan plan, KernelCell[] cells, PathTrace<T> trace, PathTable paths)
        where T : struct, ILanes<T>
    {
        IEnumerable<KernelCell> ordered =
            cells.OrderByDescending(cell => cell.Ceiling).ThenByDescending(cell => cell.Limit);
        if (!plan.IsPlain)
        {
            IEnumerable<KernelCell[]> byEta = ordered.GroupBy(cell => cell.Bounds, (_, same) => same.ToArray());
            return [.. byEta.Select(same => new RecordLowDetector<T>(plan, same, trace, paths))];
        }

        return cells.Length <= MaxCellsAlone
            ? [.. cells.Select(cell => new SingleCellDetector<T>(cell, trace, paths))]
            : [.. ordered.Chunk(T.Count).Select(alike => new CellVectorDetector<T>(alike, trace, paths))];
    }
}
