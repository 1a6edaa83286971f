using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>
/// One tile's calls to the silos, and their account. A cell is counted once, when its call gets through.
/// </summary>
internal sealed class TileWork(
    Evaluation evaluation, Tile tile, int rank, Dispatcher dispatcher, CancellationToken cancellation)
{
    private readonly WorkCount _count = evaluation.Count;
    private double _share;
    private long _paths;

    public StoredCase Stored => tile.Stored;

    public Retry Retry => evaluation.Retry;

    /// <summary>The compute threads of the whole cluster; at least 1.</summary>
    public int Threads => Math.Max(1, dispatcher.Threads);

    public Task<ComputeSilo> Reserve() => dispatcher.Reserve(rank);

    public async Task<BlockResult> Walk(ComputeSilo reserved, Block block) =>
        (await dispatcher.Send(reserved, silo => silo.Paths.Walk(evaluation.Owner, Stored.Key, block))).Reply;

    /// <summary>Has the grains of some exact cells store their results.</summary>
    public async Task Solve(RulePoint[] points)
    {
        (CellOutcome[] outcomes, bool repeated) =
            await dispatcher.Send(await Reserve(), silo => silo.Cells.Solve(evaluation.Owner, Stored.Key, points));
        await Count(points, outcomes, repeated);
    }

    /// <summary>
    /// Counts how cells ended. What a repeated call finds stored is the work of the call whose answer was lost.
    /// </summary>
    public async Task Count(RulePoint[] points, CellOutcome[] outcomes, bool repeated)
    {
        int reused = repeated ? 0 : outcomes.Count(outcome => outcome.Reused);
        (RulePoint Point, string Cause)[] failures =
            [.. points.Zip(outcomes, (point, outcome) => (point, cause: outcome.Failure!))
                .Where(cell => cell.cause is not null)];
        _count.Reused += reused;
        _count.Computed += outcomes.Length - reused - failures.Length;
        SweepTelemetry.CountCells("reused", Stored.Text.Method, reused);
        if (failures.Length == 0)
            return;

        await Retry.Run(() => evaluation.OnFailures(Stored, failures), cancellation);
        _count.Failed += failures.Length;
        _count.FirstFailure ??= failures[0].Cause;
        SweepTelemetry.CountCells("failed", Stored.Text.Method, failures.Length);
    }

    /// <summary>Reports how many of the tile's paths have been walked.</summary>
    public void CountPaths(long walked)
    {
        _count.Paths += Math.Max(0, walked - _paths);
        _paths = Math.Max(_paths, walked);
    }

    /// <summary>Reports the share of the tile that an earlier run has done.</summary>
    public void Inherit(double share)
    {
        _count.InheritedSeconds += tile.Seconds * share;
        _share = share;
    }

    /// <summary>Reports the share of the tile that is done. Progress never goes back.</summary>
    public void Advance(double share)
    {
        _count.Seconds += tile.Seconds * Math.Max(0, share - _share);
        _share = Math.Max(_share, share);
    }
}
