using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Cells for a search, which chooses its points as it goes. Call it from its grain's turns.</summary>
internal sealed class CellSource(JobRun run, WorkCount count, CellServices services, CancellationToken cancellation)
{
    // Bounds the time and memory of reading what earlier sweeps and searches have left.
    private const int MaxStoredCells = 50_000;

    private readonly Dictionary<SweepCase, StoredCase> _used = [];

    /// <summary>The case's finished cells, or as many as a search could want if there are more.</summary>
    public async Task<KnownCell[]> Stored(SweepCase sweepCase)
    {
        StoredCase stored = await Use(sweepCase);
        return await run.Retry.Run(() => services.Cells.SomeCells(stored, MaxStoredCells), cancellation);
    }

    /// <summary>The result at each of some distinct points: from the store, or else from its cell grain.</summary>
    /// <exception cref="ArithmeticException">A cell failed.</exception>
    public async Task<RulePerformance[]> Evaluate(SweepCase sweepCase, RulePoint[] points)
    {
        StoredCase stored = await Use(sweepCase);

        // A second round is needed only if a deletion took cells away meanwhile.
        for (bool first = true; ; first = false)
        {
            cancellation.ThrowIfCancellationRequested();
            RulePerformance?[] results =
                await run.Retry.Run(() => services.Cells.ReadResults(stored, points), cancellation);
            RulePoint[] missing = [.. points.Where((_, i) => results[i] is null)];
            int reused = first ? points.Length - missing.Length : 0;
            count.Reused += reused;
            SweepTelemetry.CountCells("reused", stored.Text.Method, reused);
            if (missing.Length == 0)
                return results!;

            Tile[] tiles =
                [.. missing.Chunk(sweepCase.CellsPerTile)
                    .Select(chunk => new Tile(stored, () => chunk, sweepCase.EstimateSeconds(chunk)))];
            await new Evaluation(run.Id, count, Refuse, run.Retry).Run(tiles, services, cancellation);
        }
    }

    /// <summary>Runs a moment of the search's own computing in its share of the compute threads.</summary>
    public Task<bool> Compute(Func<CancellationToken, bool> work) => services.Pool.Run(run.Id, stopping =>
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping);
        return work(stop.Token);
    });

    private static Task Refuse(StoredCase stored, (RulePoint Point, string Cause)[] failures) =>
        throw new ArithmeticException(
        $"The search needs the cell at eta {NumberText.Exact(failures[0].Point.Eta)} and delta "
        + $"{NumberText.Exact(failures[0].Point.Delta)}, which failed. {failures[0].Cause}");

    // The store is told of a case before its cells are touched, so that no deletion takes them while the search runs.
    private async Task<StoredCase> Use(SweepCase sweepCase)
    {
        if (_used.TryGetValue(sweepCase, out StoredCase? known))
            return known;

        StoredCase stored = new(sweepCase);
        await run.Retry.Run(() => run.Records.AddUsedCase(run.Id, stored), cancellation);
        return _used[sweepCase] = stored;
    }
}
