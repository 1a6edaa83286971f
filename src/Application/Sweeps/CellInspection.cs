using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// A close look at one cell, for a user who is waiting: its stopping times, and the level that would deliver its η.
/// It is computed on the calling thread in a few seconds, and nothing is stored.
/// </summary>
internal static class CellInspection
{
    private const double SearchSeconds = 1.5;
    private const long MaxPaths = 200_000;
    private const long MinPaths = 2000;

    /// <returns>The page, and the commands that give the cell and the level again.</returns>
    public static async Task<(ReportPage Page, IEnumerable<string> Commands)> RunAsync(
        SheetFindings sheet, Outcome cell, CancellationToken cancellation)
    {
        CloseLook look = new CloseLooks(sheet, cancellation).StoppingTimes(new(cell.Delta));
        Answer? level = null;
        SweepCase? searched = Affordable(sheet.Sheet.Case, cell);
        if (searched is not null)
        {
            CellCache cells = new([], (budget, points) =>
                Task.FromResult((searched with { Budget = budget }).Evaluate(points, cancellation)));
            Optimiser optimiser = new(searched, cells, work => Task.FromResult(work(cancellation)));
            level = new(searched, sheet.ModelText, await optimiser.EtaPrime(cell.Eta, cell.Delta));
        }

        Sheet alone = new(sheet.Sheet.Case, [cell.Eta], [cell.Delta]);
        SweepNotes notes = new() { Aliases = { [$"{alone.Case.Model}"] = sheet.ModelText } };
        Search search =
            new(searched ?? alone.Case, [cell.Eta], [cell.Delta], WorstCase: false) { ModelAlias = sheet.ModelText };
        return (
            CellPage.Of(sheet, cell, look, level),
            [$"{CommandText.Of(new("", null, [alone]), notes)} --out cell-report", $"{CommandText.Of(search)}"]);
    }

    // The case with as many paths as the time allows; null if even the fewest take too long.
    private static SweepCase? Affordable(SweepCase sweepCase, Outcome cell)
    {
        try
        {
            if (sweepCase.Budget is not { } budget)
                return Seconds(sweepCase) <= SearchSeconds ? sweepCase : null;

            SweepCase With(long paths) =>
                sweepCase with { Budget = budget.WithSize(SimulationBudget.OfReplications(paths)) };
            double multiple = Math.Min(SearchSeconds * MaxPaths / Seconds(With(MaxPaths)), MaxPaths) / MinPaths;
            return multiple < 1 ? null : With(MinPaths * (long)multiple);
        }
        catch (InvalidInputException)
        {
            // The optimiser refuses a search that is far too dear, and a level too near to 0 or 1.
            return null;
        }

        double Seconds(SweepCase each) => Optimiser.Review(each, cell.Eta, cell.Delta);
    }
}
