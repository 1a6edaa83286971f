using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The summary of a study with many scenarios: a line for each that falls short, worst first.</summary>
internal static class ScenarioTable
{
    private const int MaxInFull = 20;

    public static string[] Headings(Findings findings) =>
    [
        "scenario", "n", "more", "held back by", MeasureTable.Estimated(findings), "interval to quote", "±",
        $"of {MeasureTable.Estimated(findings)}", "wanted",
    ];

    /// <summary>
    /// Whether there are verdicts on, or comparisons of, too many scenarios to read a table for each.
    /// </summary>
    public static bool IsNeeded(Findings findings) =>
        (findings.Verdict is not null || findings.Baseline is not null) && findings.Scenarios.Count > MaxInFull;

    public static IEnumerable<string[]> Rows(Findings findings) => findings.FallingShort.Select(scenario => (string[])
    [
        FindingsText.Heading(findings, scenario),
        NumberText.Count(scenario.Replications),
        scenario.MoreNeeded is { } more ? NumberText.Count(Readable.Forecast(more)) : Readable.Nothing,
        .. scenario is { Repeats: null, Correlated: null, Clock: null, HeldBackBy: { } result }
            ? [NameList.Name(result), .. MeasureTable.Reached(result)]
            : (string[])[Obstacle(scenario), "", "", "", "", ""],
    ]);

    /// <summary>Counts the scenarios that have no line; null if all have one.</summary>
    public static string? Rest(Findings findings) =>
        findings.Scenarios.Count(scenario => scenario.Verdict == Verdict.Stop) is > 0 and int enough
            ? $"Not listed, since every precision is met there: {NumberText.Count(enough, "scenario")}."
            : null;

    private static string Obstacle(ScenarioFindings scenario) =>
        scenario.Failure is not null ? "(failed)"
        : scenario.Clock is not null ? "(one run)"
        : scenario.Repeats is not null ? "(runs repeat)"
        : scenario.Correlated is not null ? "(rows correlated)" : "(nothing varies)";
}
