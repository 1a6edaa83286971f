using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The page of a sweep over η and δ.</summary>
internal static class SweepReport
{
    /// <summary>The files that the page links to, which belong beside it.</summary>
    public const string CellsFile = "cells.csv", ContoursFile = "contours.csv";

    /// <param name="findings">What the sweep found.</param>
    /// <param name="details">The sheets that get figures of their own.</param>
    /// <param name="levels">The optimiser's answers, if the experiment asked for any.</param>
    public static ReportPage Of(
        SweepFindings findings, IReadOnlyList<SheetDetail> details, IReadOnlyList<Answer> levels)
    {
        string rules =
            findings.Sheets.DistinctBy(sheet => sheet.RuleName).Count() > 1 ? "stopping rules" : "a stopping rule";
        ReportPage page = new(findings.Outline.Title ?? $"The true coverage of {rules}");
        page.Lead(findings.Verdict);
        foreach (string warning in findings.Warnings)
            page.Warning(warning);

        if (findings.Sheets.Count > 1)
            ComparisonSection.AddTo(page, findings);

        AddSheets(page, findings, details);
        if (levels.Count > 0)
        {
            page.Heading(OptimiserSection.Title);
            page.Paragraph(OptimiserSection.Opening(levels));
            OptimiserSection.AddTo(page, levels, details);
        }

        AddNotes(page, findings.Outline);
        return page;
    }

    private static void AddSheets(ReportPage page, SweepFindings findings, IReadOnlyList<SheetDetail> details)
    {
        bool several = findings.Sheets.Count > 1;
        foreach (SheetDetail detail in details)
        {
            SheetFindings sheet = detail.Findings;
            if (several)
            {
                page.Heading($"The {sheet.Subject}");
                page.Paragraph(Sentences.Verdict(sheet, "it"));
            }

            string prefix = several ? $"{sheet.Index + 1}-{Name(sheet.Sheet.Case.Model)}-{Name(sheet.Rule)}-" : "";
            new SheetSection(detail, prefix).AddTo(page);
        }

        if (findings.Sheets.Count > SweepFindings.MaxSheetsInDetail)
        {
            page.Warning($"Only the first {SweepFindings.MaxSheetsInDetail} of the {findings.Sheets.Count} cases have "
                + "figures of their own. To draw another, run it alone: its cells are in the store.");
        }

        static string Name(object named) => $"{named}".Split(':')[0];
    }

    private static void AddNotes(ReportPage page, SweepOutline sweep)
    {
        page.Heading("Terms and data");
        if (sweep.Sheets.Any(sheet => sheet.Case.Procedure is not SelectionRule))
        {
            page.Paragraph(
                "A rule takes observations until the half-width of its confidence interval at the nominal level η is "
                + "at most δ. The true coverage is the chance that the interval which it then reports holds the true "
                + "value. k* is the number of observations at which it stops (of batches, if it batches), and Ek* is "
                + "the mean of k*. A point is one percentage point of coverage. The maps follow Singham and Schruben "
                + "(2012).");
        }

        if (sweep.Sheets.Any(sheet => sheet.Case.Procedure is SelectionRule))
        {
            page.Paragraph(
                "A selection runs several scenarios and drops those that fall behind, until one is left. Here one "
                + "scenario's mean is better than all the others' by δ, the margin or precision of the choice. The "
                + "true coverage is the chance that this scenario is the one left, and the nominal level η is the "
                + "chance that was asked for. An observation is one run of one scenario, so k* counts the runs of all "
                + "scenarios together, and Ek* is its mean. A point is one percentage point of coverage.");
        }

        if (sweep.Sheets.Any(sheet => Math.Max(sheet.Etas.Length, sheet.Deltas.Length) > SheetContours.MaxAxisLength))
        {
            page.Paragraph($"The figures are drawn from {SheetContours.MaxAxisLength} values of each axis. "
                + "The sentences and tables take in every cell.");
        }

        List<(string, string)> files =
            [(CellsFile, $"{NumberText.Count(sweep.Cells, "cell")} at full precision, with errors")];
        if (sweep.HasContours)
            files.Add((ContoursFile, "the points of every contour line"));

        page.Files(files);
        string version = typeof(SweepReport).Assembly.GetName().Version!.ToString(3);
        page.Paragraph($"Made by Sweep {version} from sweep {sweep.Id}.");
    }
}
