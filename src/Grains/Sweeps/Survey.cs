namespace Sweep.Grains;

/// <summary>Finds what is left of a plan. The store is the only record of which cells are finished.</summary>
internal static class Survey
{
    /// <summary>The tiles that lack a cell. <paramref name="onStored"/> is told of those that are found.</summary>
    public static async Task<List<Tile>> Unfinished(
        SweepPlan plan, CellServices services, Action<Method, int> onStored, CancellationToken cancellation)
    {
        List<Tile> unfinished = [];
        foreach (Sheet sheet in plan.Sheets)
        {
            Engine engine = await Faults.Persist(() => services.Engines.For(sheet.Scenario), cancellation);
            bool anyStored = await Faults.Persist(() => services.Cells.HasAny(engine), cancellation);
            foreach (Tile tile in Tile.Cut(sheet, engine.CellsPerTile))
            {
                CellPoint[] points = tile.Points();
                CellPoint[] missing = anyStored
                    ? await Faults.Persist(() => services.Cells.Missing(engine, points), cancellation)
                    : points;
                int stored = points.Length - missing.Length;
                onStored(sheet.Scenario.Method, stored);
                if (missing.Length > 0)
                    unfinished.Add(tile with { Counted = stored, Seconds = engine.EstimateSeconds(missing) });

                // SQLite answers at once, so without this a large survey would be one long turn of the grain.
                await Task.Yield();
                cancellation.ThrowIfCancellationRequested();
            }
        }

        return unfinished;
    }
}
