using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Reads a sheet from the store, as pages of cells or as contours.</summary>
internal sealed class SheetReader(CellRecords cells, IStore store, ComputePool pool)
{
    public async Task<Cell[]> Page(RunRecord run, Sheet sheet, long first, int count)
    {
        Require.Whole(first, 0, sheet.Cells, "The first cell of a page");
        RulePoint[] points = sheet.Points(first, count);
        StoredCase stored = new(sheet.Case, run.Versions);
        RulePerformance?[] found = await cells.ReadResults(stored, points);
        string?[] causes = found.Contains(null)
            ? await new JobRecords(store, JobKind.Sweep).ReadFailures(run.Status.Id, stored, points)
            : [];
        RulePerformance?[] provisional = await Provisional(stored, points, found);
        return
        [
            .. points.Select((point, i) => found[i] is null && causes[i] is null
                ? Cell.Of(point, null, null) with { Provisional = provisional[i] }
                : Cell.Of(point, found[i], found[i] is null ? causes[i] : null)),
        ];
    }

    /// <summary>The map, with checkpoints standing in for simulated cells that are not finished.</summary>
    public async Task<SheetContours> Contours(RunRecord run, Sheet sheet)
    {
        if (!sheet.Case.HasEtaAndDelta)
            return SheetContours.None;

        Sheet thin = SheetContours.Thin(sheet);
        RulePoint[] points = thin.Points();
        StoredCase stored = new(sheet.Case, run.Versions);
        RulePerformance?[] found = await cells.ReadResults(stored, points);
        RulePerformance?[] provisional = await Provisional(stored, points, found);
        double[] errors = [.. provisional.OfType<RulePerformance>().Select(cell => cell.Coverage.Error)];
        SheetContours map = await pool.Run(
            $"{run.Status.Id}/contours", _ => SheetContours.Trace(thin, found.Zip(provisional, (a, b) => a ?? b)));
        return map with { Provisional = (errors.Length, errors.DefaultIfEmpty().Max()) };
    }

    // What the checkpoints say of the coverages that are not finished.
    private async Task<RulePerformance?[]> Provisional(StoredCase stored, RulePoint[] points, RulePerformance?[] found)
    {
        if (stored.Text.Method != Method.Simulate || !found.Contains(null))
            return new RulePerformance?[points.Length];

        Checkpoint[] states = await cells.ReadCheckpoints(stored, points);
        return
        [
            .. points.Select((point, i) =>
                found[i] is null && states[i].Tally.Replications > 1
                    ? stored.Case.Performance(point, states[i].Tally)
                    : null),
        ];
    }
}
