using Sweep.Grains;

namespace Sweep.Reports;

/// <summary>What a sweep found, in the sentences and the table that open its report and end its run.</summary>
internal sealed class SweepFindings(SweepPlan plan, SheetFindings[] sheets)
{
    /// <summary>The sheets after these are compared and exported, but have no figures of their own.</summary>
    public const int MostSheetsInDetail = 12;

    public SweepPlan Plan => plan;

    public IReadOnlyList<SheetFindings> Sheets => sheets;

    /// <summary>Where the rule is worst, and by how much.</summary>
    public string Verdict => sheets.Where(sheet => sheet.Worst is not null).OrderByDescending(sheet => sheet.Worst!.Shortfall).ToArray() switch
    {
        [] => "No cell has an answer, so nothing can be said of the coverage.",
        [SheetFindings only] => Describe(only),
        [SheetFindings worst, .., SheetFindings best] all => $"{Describe(worst)} {Contrast(best, all.Length)}",
    };

    /// <summary>The cells that the verdict does not cover, and why.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            long capped = sheets.Sum(sheet => sheet.Capped), failed = sheets.Sum(sheet => sheet.Failed);
            long waiting = plan.Cells - capped - failed - sheets.Sum(sheet => sheet.Answered);
            if (capped > 0)
            {
                yield return $"In {Readable.Count(capped, "cell")} a simulated path reached the cap on observations, so there are "
                    + "only lower bounds. Raise --max-observations, or give a larger δ.";
            }

            string? cause = sheets.Select(sheet => sheet.FirstFailure).FirstOrDefault(failure => failure is not null);
            foreach (string gap in Gaps.Of(plan, failed, cause, waiting))
                yield return gap;
        }
    }

    /// <param name="sweep">The coordinator.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="choice">Where to look closely.</param>
    /// <param name="aliases">What the user calls those models whose own text is a hash.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static async Task<SweepFindings> ReadAsync(
        ISweepGrain sweep, SweepPlan plan, ReportChoice choice, IReadOnlyDictionary<string, string> aliases, CancellationToken cancellation)
    {
        List<SheetFindings> sheets = [];
        foreach ((int index, Sheet sheet) in plan.Sheets.Index())
        {
            string model = aliases.GetValueOrDefault(sheet.Scenario.Model, sheet.Scenario.Model);
            sheets.Add(new(sheet, model, choice, index));
            await foreach (Cell cell in sweep.ReadCells(index, cancellation))
                sheets[index].Add(cell);
        }

        return new(plan, [.. sheets]);
    }

    /// <summary>Each sheet's worst cell.</summary>
    public (string[] Headings, IEnumerable<string[]> Rows) WorstCells() =>
    (
        ["Model", "Rule", "Points short", "η", "δ", "Coverage", "Ek*"],
        sheets.Select(sheet => sheet.Worst is { } cell
            ? [sheet.ModelName, sheet.RuleName, cell.ShortfallText, Readable.Level(cell.Eta), Readable.Number(cell.Delta), cell.CoverageText, cell.ExpectedNText]
            : (string[])[sheet.ModelName, sheet.RuleName, .. Enumerable.Repeat(Readable.Nothing, 5)]));

    /// <summary>One sheet's verdict. It must have a cell with an answer.</summary>
    public static string Describe(SheetFindings sheet)
    {
        Outcome worst = sheet.Worst!;
        if (sheet.Sheet.Cells == 1)
        {
            return $"At {worst.Place}, the {sheet.Subject} {Delivers(worst)}. "
                + $"It takes {Readable.Number(worst.ExpectedN.Value)} {Unit(sheet)} on average.";
        }

        if (!worst.FallsShort)
        {
            string scope = sheet.Answered < sheet.Sheet.Cells ? "every cell that has an answer" : "every cell";
            string noise = worst.Shortfall > 0 ? ", to within the error" : "";
            return $"The {sheet.Subject} keeps its promise in {scope}{noise}. At its worst, {worst.Place}, it {Delivers(worst)}.";
        }

        Outcome? usual = new[] { 0.95, sheet.ChosenEta }.Select(sheet.LowestAt).FirstOrDefault(cell => cell is not null);
        string aside = usual is { FallsShort: true } && usual.Eta != worst.Eta
            ? $" Asked for {Readable.Percent(usual.Eta)}, it covers as little as {Covers(usual)}, at δ = {Readable.Number(usual.Delta)}."
            : "";
        return $"The {sheet.Subject} is worst at {worst.Place}: it {Delivers(worst)}.{aside}";
    }

    private static string Contrast(SheetFindings best, int count) =>
        $"Of the {count} cases, the {best.Subject} does best: it "
        + (best.Worst!.FallsShort ? $"is at most {best.Worst.ShortfallText} points short." : "is nowhere clearly short.");

    private static string Delivers(Outcome cell) =>
        $"covers {Covers(cell)} of the time where {Readable.Percent(cell.Eta)} is promised"
        + (cell.FallsShort ? $", {cell.ShortfallText} points short" : "");

    private static string Covers(Outcome cell) => cell.Performance.IsExact
        ? Readable.Percent(cell.Coverage.Value)
        : $"{Readable.WithError(new(100 * cell.Coverage.Value, 100 * cell.Coverage.Error))}%";

    private static string Unit(SheetFindings sheet) => sheet.Rule.BatchSize > 1 ? "batches" : "observations";
}
