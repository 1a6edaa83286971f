using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The answer to <c>--baseline</c> in a table and sentences, for the terminal and the page.</summary>
internal static class DifferenceText
{
    private const int MaxRows = 500;

    public static string[] Headings => ["scenario", "measure", "difference", "interval to quote", "runs", "finding"];

    public static string Title(Findings findings, BaselineFindings compared) =>
        $"Differences from {FindingsText.Heading(findings, findings.Scenarios[compared.Baseline])}";

    /// <summary>How many of the differences are clear.</summary>
    public static string Summary(Findings findings, BaselineFindings compared) =>
        $"{Title(findings, compared)}: "
        + $"{NumberText.Count(compared.Differences.Count(difference => IsClear(findings, compared, difference)))} of "
        + $"{NumberText.Count(compared.Differences.Count)} clear of 0, at "
        + $"{MeasureTable.Level(findings.Confidence)} confidence.";

    public static IEnumerable<string[]> Rows(Findings findings, BaselineFindings compared) =>
        compared.Differences.Take(MaxRows).Select(difference =>
        {
            string Shown(double value) => MeasureTable.Beside(value, difference.HalfWidth, 4);
            return (string[])
            [
                FindingsText.Heading(findings, findings.Scenarios[difference.Scenario]),
                Spelling.Quote(difference.Measure),
                Shown(difference.Mean),
                double.IsFinite(difference.HalfWidth)
                    ? $"{Shown(difference.Low)} to {Shown(difference.High)}" : Readable.Nothing,
                difference.Pairs is { } pairs ? NumberText.Count(pairs, "pair") : "unpaired",
                Finding(findings, compared, difference),
            ];
        });

    /// <summary>Whether its interval can be trusted and leaves out 0.</summary>
    public static bool IsClear(Findings findings, BaselineFindings compared, Difference difference) =>
        (difference.Low > 0 || difference.High < 0) && Doubt(findings, compared, difference) is null;

    /// <summary>What the intervals are, in lines that fit a terminal.</summary>
    public static IEnumerable<string> Method(Findings findings, BaselineFindings compared)
    {
        int count = compared.Differences.Count;
        string confidence = MeasureTable.Level(findings.Confidence);
        yield return "A difference is the scenario's mean less the baseline's. " + (count == 1
            ? $"Its interval is at {confidence}."
            : $"The {NumberText.Count(count)} intervals hold together at {confidence}.");
        if (compared.Differences.Any(difference => difference.Pairs is null))
            yield return "Runs are paired only if they share a seed or a replication number. Pairs often tell more.";
        if (findings.HasQuantiles)
            yield return "Quantiles are not compared.";
        if (count > MaxRows)
            yield return $"Not listed: {NumberText.Count(count - MaxRows, "more difference")}. --json has them all.";
    }

    private static string Finding(Findings findings, BaselineFindings compared, Difference difference) =>
        Doubt(findings, compared, difference)
        ?? (difference.Low > 0 ? "higher"
            : difference.High < 0 ? "lower"
            : double.IsFinite(difference.HalfWidth) ? "not clear"
            : "(no spread seen yet)");

    private static string? Doubt(Findings findings, BaselineFindings compared, Difference difference)
    {
        ScenarioFindings[] both = [findings.Scenarios[difference.Scenario], findings.Scenarios[compared.Baseline]];
        return both.Any(each => each.Failure is not null) ? "(failed)"
            : both.Any(each => each.Clock is not null) ? "(one run)"
            : both.Any(each => each.Repeats is not null) ? "(runs repeat)"
            : both.Any(each => each.ResultOf(difference.Measure) is { IsTooCorrelated: true }) ? "(rows correlated)"
            : null;
    }
}
