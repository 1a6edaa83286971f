using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The report of <c>check</c> and <c>drive</c>.</summary>
internal static class FindingsPage
{
    private const int MaxFigures = 120;
    private const int MaxBesideOverview = 1000;

    /// <param name="findings">What to report.</param>
    /// <param name="notes">Where the replications came from, and what was skipped.</param>
    /// <param name="overview">Adds what sets the scenarios side by side, and a file of all their results.</param>
    public static ReportPage Of(Findings findings, IEnumerable<string> notes, Action<ReportPage>? overview = null)
    {
        ReportPage page = new(findings is { Best: null, Baseline: null }
            ? "Are there enough replications?"
            : "Which scenario is better?");
        page.Lead(FindingsText.Overall(findings));
        page.Paragraph(string.Join(' ', FindingsText.Method(findings)));
        if (findings.Shortfall is { } shortfall)
            page.Warning(WarningText.Of(shortfall));

        SelectionSections.AddTo(page, findings);
        overview?.Invoke(page);
        int listed = overview is null ? int.MaxValue : MaxBesideOverview;
        IEnumerable<ScenarioFindings> scenarios = findings.Scenarios;
        if (ScenarioTable.IsNeeded(findings) && findings.PrecisionVerdict == Verdict.Continue)
        {
            page.Heading("The scenarios that fall short");
            page.Table(ScenarioTable.Headings(findings), ScenarioTable.Rows(findings).Take(listed),
                ScenarioTable.Rest(findings));
            scenarios = findings.FallingShort.Concat(scenarios.Where(scenario => scenario.Verdict != Verdict.Continue));
        }

        // Where there are more scenarios than figures, the first scenarios get one each.
        int each = Math.Max(1, MaxFigures / findings.Scenarios.Count);
        foreach ((int index, ScenarioFindings scenario) in scenarios.Take(listed).Index())
            AddScenario(page, findings, scenario, index < MaxFigures ? each : 0);
        if (findings.Scenarios.Count > listed)
            page.Paragraph($"This page lists {NumberText.Count(listed)} scenarios. The file of results has them all.");

        page.Section("What was read", notes);
        return page;
    }

    private static void AddScenario(ReportPage page, Findings findings, ScenarioFindings scenario, int room)
    {
        string? heading = findings.GroupedBy.Count > 0 ? FindingsText.Heading(findings, scenario) : null;
        if (heading is not null)
            page.Heading(heading);
        if (scenario.Failure is not null)
            page.Warning(FindingsText.Of(scenario, findings.Rule));
        else if (findings.Scenarios.Count > 1 && scenario.Verdict is not null)
            page.Paragraph(FindingsText.Of(scenario, findings.Rule));
        if (scenario.Measures.Count > 0)
            page.Table(MeasureTable.Headings(findings), MeasureTable.Rows(scenario));
        foreach (string warning in WarningText.Of(scenario, findings.Rule))
            page.Warning(warning);

        MeasureFindings[] drawable = [.. scenario.Measures.Where(measure => measure.Result.N > 1)];
        page.Figures(drawable.OrderByDescending(measure => measure.Result.MoreNeeded ?? long.MaxValue).Take(room)
            .Select(measure => RunningMeanFigure.Of(measure, findings.Rule, heading)));
        if (drawable.Length > room)
        {
            string undrawn = NumberText.Count(drawable.Length - room, "measure");
            page.Paragraph($"{undrawn} not drawn: a report holds {MaxFigures} figures.");
        }
    }
}
