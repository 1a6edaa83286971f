using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The part of a report that sets scenarios side by side.</summary>
internal static class ScenarioSection
{
    private const int MaxFigures = 60;

    /// <param name="page">The report.</param>
    /// <param name="findings">What the scenarios show.</param>
    /// <param name="parameters">Those that have more than one value.</param>
    /// <param name="table">The name of the file of all the results.</param>
    public static void AddTo(ReportPage page, Findings findings, IReadOnlyList<ParameterAxis> parameters, string table)
    {
        ScenarioMap? map = ScenarioMap.Of(parameters);
        int each = parameters.Count + (map is null ? 0 : 1);
        string[] measures = [.. findings.Results.Select(result => result.Measure.Name).Distinct()];
        int drawn = Math.Max(1, MaxFigures / Math.Max(1, each));
        page.Heading("The scenarios side by side");
        foreach (string measure in measures.Take(drawn))
        {
            MeasureResult?[] results = [.. findings.Scenarios.Select(scenario => scenario.ResultOf(measure))];
            IEnumerable<Figure> curves =
                parameters.Take(MaxFigures).Select(along => ResponseFigure.Of(results, along, parameters));
            page.Figures(map is null ? curves : curves.Append(map.Of(results)));
        }

        if (measures.Length > drawn)
        {
            page.Paragraph($"{NumberText.Count(measures.Length - drawn, "more measure")} not drawn. Name those to draw "
                + "with --measure.");
        }

        page.Files((table, "every estimate and interval, with a row for each measure of each scenario"));
    }

    /// <summary>Adds the runs that a drive gave each scenario.</summary>
    public static void AddRuns(ReportPage page, Findings findings, IReadOnlyList<ParameterAxis> parameters)
    {
        if (RunsUsed.Sentence(findings) is not { } saving)
            return;

        page.Heading("The runs used");
        page.Paragraph(saving);
        page.Figures(ScenarioMap.Of(parameters) is { } map
            ? [RunsUsed.Figure(findings), map.OfRuns(findings)]
            : [RunsUsed.Figure(findings)]);
    }
}
