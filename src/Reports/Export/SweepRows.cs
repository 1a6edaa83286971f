using System.Runtime.CompilerServices;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A stored sweep as streams of rows. They are fetched a page at a time, as they are read.</summary>
internal static class SweepRows
{
    public static bool AreRisks(SweepPlan plan) => plan.Sheets[0].Scenario.Method == Method.Risk;

    public static bool HaveContours(SweepPlan plan) =>
        plan.Sheets.Any(sheet => sheet is { Etas.Length: > 1, Deltas.Length: > 1 });

    public static IAsyncEnumerable<RiskRow> Risks(ISweepGrain sweep, SweepPlan plan, CancellationToken cancellation) =>
        plan.Sheets.ToAsyncEnumerable().SelectMany((sheet, index) =>
            sweep.ReadCells(index, cancellation).Select(cell => new RiskRow(sheet.Scenario, cell)));

    public static IAsyncEnumerable<CellRow> Cells(ISweepGrain sweep, SweepPlan plan, CancellationToken cancellation) =>
        plan.Sheets.ToAsyncEnumerable().SelectMany((sheet, index) =>
        {
            int batchSize = StoppingRule.Parse(sheet.Scenario.Rule).BatchSize;
            return sweep.ReadCells(index, cancellation).Select(cell => new CellRow(sheet.Scenario, batchSize, cell));
        });

    public static async IAsyncEnumerable<ContourRow> Contours(
        ISweepGrain sweep, SweepPlan plan, [EnumeratorCancellation] CancellationToken cancellation)
    {
        long number = 0;
        foreach ((int index, Sheet sheet) in plan.Sheets.Index())
        {
            foreach (ContourLine line in (await sweep.GetContours(index).WaitAsync(cancellation)).Lines)
            {
                foreach (ContourRow row in ContourRow.Of(sheet.Scenario, line, ++number))
                    yield return row;
            }
        }
    }
}
