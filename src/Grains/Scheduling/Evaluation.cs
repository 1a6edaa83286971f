namespace Sweep.Grains;

/// <summary>Brings a set of tiles into the store, a bounded number at a time. Used from one grain's turns only.</summary>
/// <param name="owner">Whose share of the compute threads this is.</param>
/// <param name="count">Kept up to date as cells finish.</param>
/// <param name="onFailures">Told the cells that fail.</param>
/// <param name="services">The silo's parts.</param>
internal sealed class Evaluation(
    string owner, WorkCount count, FailureSink onFailures, CellServices services)
{
    // Later tiles only fill the slots that earlier ones leave, as when a pass waits for its last block.
    private const int OpenTiles = 32;

    /// <summary>Runs the tiles, dearest first, so that the end of a sweep is not one long cell on one thread.</summary>
    public async Task Run(IEnumerable<Tile> tiles, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Dispatcher dispatcher = new(services.Roster, stop.Token);
        Queue<(int Rank, Tile Tile)> queue = new(tiles.OrderByDescending(tile => tile.Seconds).Index());
        try
        {
            await Task.WhenAll(Enumerable.Range(0, Math.Min(OpenTiles, queue.Count)).Select(_ => Drain()));
        }
        finally
        {
            await stop.CancelAsync();
        }

        async Task Drain()
        {
            try
            {
                while (queue.TryDequeue(out (int Rank, Tile Tile) next))
                    await Run(next.Tile, next.Rank, dispatcher, stop.Token);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                await stop.CancelAsync();
                throw;
            }
        }
    }

    private async Task Run(Tile tile, int rank, Dispatcher dispatcher, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Engine engine = await Faults.Persist(() => services.Engines.For(tile.Scenario), cancellation);

        // An overlapping sweep may have stored some since they were counted.
        CellPoint[] points = tile.Points();
        CellPoint[] missing = await Faults.Persist(() => services.Cells.Missing(engine, points), cancellation);
        TileWork work = new(owner, engine, rank, tile.Seconds, dispatcher, count, onFailures, cancellation);
        work.CountReused(Math.Max(0, points.Length - missing.Length - tile.Counted));
        if (missing.Length > 0)
        {
            await Faults.Persist(() => services.Engines.Announce(engine), cancellation);
            await (engine is RenewalEngine exact
                ? ExactBatches.Run(exact, missing, work)
                : new SharedPass((SimulationEngine)engine, missing, work, services.Cells).Run(cancellation));
        }

        work.Advance(1);
    }
}
