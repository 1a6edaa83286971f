namespace Sweep.Grains;

/// <summary>
/// One tile's calls to the workers, and their account. A cell is counted once, when its call gets through.
/// </summary>
internal sealed class TileWork(
    string owner,
    Engine engine,
    int rank,
    double seconds,
    Dispatcher dispatcher,
    WorkCount count,
    FailureSink onFailures,
    CancellationToken cancellation)
{
    private double _share;

    /// <summary>The compute threads of the whole cluster; at least 1.</summary>
    public int Threads => Math.Max(1, dispatcher.Threads);

    public Task<Worker> Reserve() => dispatcher.Reserve(rank);

    public async Task<BlockResult> Simulate(Worker reserved, Block block) =>
        (await dispatcher.Send(reserved, worker => worker.Simulate(owner, engine.Key, block))).Reply;

    /// <summary>Has each point's cell grain store its result.</summary>
    public async Task Finish(CellPoint[] points, Sums[] tallies)
    {
        (CellOutcome[] outcomes, bool repeated) =
            await dispatcher.Send(await Reserve(), worker => worker.Finish(owner, engine.Key, points, tallies));

        // What a repeated call finds in the store is the work of the call whose answer was lost.
        int reused = repeated ? 0 : outcomes.Count(outcome => outcome.Reused);
        CountReused(reused);
        count.Computed += outcomes.Count(outcome => outcome.Failure is null) - reused;
        await Fail([.. points.Zip(outcomes, (point, outcome) => (point, cause: outcome.Failure!))
            .Where(cell => cell.cause is not null)]);
    }

    public async Task Fail((CellPoint Point, string Cause)[] failures)
    {
        if (failures.Length == 0)
            return;

        await Faults.Persist(() => onFailures(engine, failures), cancellation);
        count.Failed += failures.Length;
        count.FirstFailure ??= failures[0].Cause;
        SweepTelemetry.CountCells("failed", engine.Scenario.Method, failures.Length);
    }

    public void CountReused(int cells)
    {
        count.Reused += cells;
        SweepTelemetry.CountCells("reused", engine.Scenario.Method, cells);
    }

    /// <summary>Reports the share of the tile that an earlier run has done.</summary>
    public void Inherit(double share)
    {
        count.InheritedSeconds += seconds * share;
        _share = share;
    }

    /// <summary>Reports the share of the tile that is done. Progress never goes back.</summary>
    public void Advance(double share)
    {
        count.Seconds += seconds * Math.Max(0, share - _share);
        _share = Math.Max(_share, share);
    }
}
