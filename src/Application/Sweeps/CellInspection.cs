using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// A close look at one cell, for a user who is waiting: its stopping times, and the level that would deliver its η.
/// It is computed on the calling thread, and nothing is stored. Each result comes with the command that repeats it.
/// </summary>
internal sealed class CellInspection(SheetFindings sheet, Outcome cell)
{
    private const double SearchSeconds = 1.5;
    private const long MaxPaths = 200_000;
    private const long MinPaths = 2000;

    // The most for each level that is tried, where the estimate of a search's time is poor: outside the vector kernel.
    private const double MaxGeneralObservations = 2e6;

    /// <summary>How long a search may take. Its estimate can be far too low, and it keeps others waiting.</summary>
    public static TimeSpan MaxWait { get; } = TimeSpan.FromSeconds(30);

    public (ReportPage Page, string Command) StoppingTimes(CancellationToken cancellation)
    {
        CloseLook look = new CloseLooks(sheet, cancellation).StoppingTimes(new(cell.Delta));
        Sheet alone = new(sheet.Sheet.Case, [cell.Eta], [cell.Delta]);
        SweepNotes notes = new() { Aliases = { [$"{alone.Case.Model}"] = sheet.ModelText } };
        return (CellPage.Of(sheet, cell, look), $"{CommandText.Of(new("", null, [alone]), notes)} --out cell-report");
    }

    /// <summary>η′ for the cell's η as the target, in words.</summary>
    public async Task<(string Answer, string Command)> LevelAsync(TimeSpan maxWait, CancellationToken cancellation)
    {
        SweepCase? searched = Affordable(sheet.Sheet.Case);
        Answer? level = searched is null ? null : await SearchAsync(searched, maxWait, cancellation);
        Search search = new(searched ?? sheet.Sheet.Case, [cell.Eta], [cell.Delta], WorstCase: false)
        {
            ModelAlias = sheet.ModelText,
        };
        return (
            level is null
                ? "The level that would deliver takes too long to find here. This command finds it."
                : AnswerText.Sentences(level),
            $"{CommandText.Of(search)}");
    }

    private async Task<Answer?> SearchAsync(SweepCase searched, TimeSpan maxWait, CancellationToken cancellation)
    {
        using CancellationTokenSource clock = new(maxWait);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation, clock.Token);
        CellCache cells = new([], (budget, points) =>
            Task.FromResult((searched with { Budget = budget }).Evaluate(points, limit.Token)));
        Optimiser optimiser = new(searched, cells, work => Task.FromResult(work(limit.Token)));
        try
        {
            return new(searched, sheet.ModelText, await optimiser.EtaPrime(cell.Eta, cell.Delta));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    // The case with as many paths as the time allows; null if even the fewest take too long.
    private SweepCase? Affordable(SweepCase sweepCase)
    {
        try
        {
            if (sweepCase.Budget is not { } budget)
                return Seconds(sweepCase) <= SearchSeconds ? sweepCase : null;

            SweepCase With(long paths) =>
                sweepCase with { Budget = budget.WithSize(SimulationBudget.OfReplications(paths)) };
            double multiple = Math.Min(SearchSeconds * MaxPaths / Seconds(With(MaxPaths)), MaxPaths) / MinPaths;
            if (sweepCase.Procedure is not StoppingRule)
                multiple = Math.Min(multiple, Math.Max(1, MaxGeneralObservations / cell.ExpectedN.Value / MinPaths));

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
