using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>What a sweep found, in the sentences and the table that open its report and end its run.</summary>
internal sealed class SweepFindings
{
    /// <summary>The sheets after these are compared and exported, but have no figures of their own.</summary>
    public const int MaxSheetsInDetail = 12;

    /// <summary>Begins with no cell. Add each to its sheet's findings.</summary>
    /// <param name="outline">What was to be computed.</param>
    /// <param name="choice">Where to look closely.</param>
    /// <param name="aliases">What the user calls those models whose own text is a hash.</param>
    /// <param name="shown">The only sheet that will have figures; by default the first few have.</param>
    public SweepFindings(
        SweepOutline outline, ReportChoice choice, IReadOnlyDictionary<string, string> aliases, int? shown = null)
    {
        Promise promise = new(outline.Sheets.Where(sheet => !sheet.Case.IsExact).Sum(sheet => sheet.Cells));
        Outline = outline;
        Sheets =
        [
            .. outline.Sheets.Select((sheet, index) => new SheetFindings(
                sheet,
                aliases.GetValueOrDefault($"{sheet.Case.Model}", $"{sheet.Case.Model}"),
                choice,
                index,
                promise,
                inDetail: shown is null ? index < MaxSheetsInDetail : index == shown)),
        ];
    }

    public SweepOutline Outline { get; }

    public IReadOnlyList<SheetFindings> Sheets { get; }

    /// <summary>Where the rule is worst, and by how much.</summary>
    public string Verdict => WorstFirst() switch
    {
        [] => "No cell has an answer, so nothing can be said of the coverage.",
        [SheetFindings only] => Sentences.Verdict(only, $"the {only.Subject}"),
        [SheetFindings worst, ..] all =>
            $"{Sentences.Verdict(worst, $"the {worst.Subject}")} {Sentences.Contrast(all)}",
    };

    /// <summary>The cells that the verdict does not cover, and why.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            long capped = Sheets.Sum(sheet => sheet.Capped), failed = Sheets.Sum(sheet => sheet.Failed);
            long waiting = Outline.Cells - capped - failed - Sheets.Sum(sheet => sheet.Answered);
            if (capped > 0)
                yield return CapWarning(capped);

            string? cause = Sheets.Select(sheet => sheet.FirstFailure).FirstOrDefault(failure => failure is not null);
            foreach (string gap in Outline.Gaps(failed, cause, waiting))
                yield return gap;

            if (Sheets.Sum(sheet => sheet.Provisional.Cells) is > 0 and long provisional)
                yield return Readable.Provisional(provisional, Sheets.Max(sheet => sheet.Provisional.MaxError));
        }
    }

    public static string CapWarning(long cells) =>
        $"In {NumberText.Count(cells, "cell")} a simulated path reached the cap on observations, "
        + "so there are only lower bounds. Raise --max-observations, or give a larger δ.";

    /// <summary>Each sheet's worst cell.</summary>
    public (string[] Headings, IEnumerable<string[]> Rows) WorstCells() =>
    (
        ["Model", "Rule", "Points short", "η", "δ", "Coverage", "Ek*"],
        Sheets.Select(sheet => (string[])[sheet.ModelName, sheet.RuleName, .. Numbers(sheet.Worst)]));

    private static string[] Numbers(Outcome? cell) => cell is null
        ? [.. Enumerable.Repeat(Readable.Nothing, 5)]
        :
        [
            cell.ShortfallText, Readable.Level(cell.Eta), Readable.Number(cell.Delta),
            cell.CoverageText, cell.ExpectedNText,
        ];

    private SheetFindings[] WorstFirst() =>
        [.. Sheets.Where(sheet => sheet.Worst is not null).OrderByDescending(sheet => sheet.Worst!.Severity)];
}
