using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The report of <c>steady</c>.</summary>
internal static class SteadyPage
{
    /// <param name="measure">The series' name.</param>
    /// <param name="answer">An answer with its history.</param>
    /// <param name="notes">Where the outputs came from, and what was skipped.</param>
    public static ReportPage Of(string measure, SteadyAnswer answer, IEnumerable<string> notes)
    {
        ReportPage page = new("Is the run long enough?");
        page.Lead(SteadyVerdict.Of(answer));
        page.Heading(SteadyText.Heading(measure, answer));
        page.Table(["figure", "value"], SteadyText.Rows(answer).Select(row => new[] { row.Name, row.Value }));
        foreach (string warning in SteadyText.Warnings(answer))
            page.Warning(warning);

        SteadyFigures figures = new(Spelling.Quote(measure), answer, answer.History!);
        page.Figures(figures.Series(), figures.Cut(), figures.RunningInterval(), figures.VarianceByBatchSize());
        page.Section("What was read", notes);
        return page;
    }
}
