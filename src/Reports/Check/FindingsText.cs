using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The findings in sentences, for the terminal and the page.</summary>
internal static class FindingsText
{
    private const int MostNamed = 12;

    /// <summary>The one verdict on all the scenarios.</summary>
    public static string Overall(Findings findings)
    {
        if (findings.Scenarios.Count == 1 || findings.Verdict is null)
            return Of(findings.Scenarios[0], findings.Rule);

        ScenarioFindings[] behind = [.. findings.Scenarios.Where(scenario => scenario.Verdict == Verdict.Continue)];
        return behind.Length == 0
            ? $"Stop: all {findings.Scenarios.Count} scenarios have enough replications.{Doubt(findings.Scenarios.SelectMany(scenario => scenario.Results))}"
            : $"Continue: more replications are needed in {behind.Length} of {findings.Scenarios.Count} scenarios ({Names(behind.Select(scenario => scenario.Name))}).";
    }

    /// <summary>One scenario's verdict, and what holds it back.</summary>
    public static string Of(ScenarioFindings scenario, StoppingRule rule) => scenario switch
    {
        { Verdict: null } => "No verdict, since no precision was asked for. The table shows the precision reached; for a verdict, add one such as --precision 5%.",
        { Verdict: Verdict.Stop } => $"Stop: every precision is met after {Readable.Count(scenario.Replications, "replication")}.{Doubt(scenario.Results)}",
        { HeldBackBy: { } result } => $"Continue: {Name(result)} {Hindrance(result, rule)}",
        _ => "Continue: no measure has varied yet.",
    };

    public static string Heading(Findings findings, ScenarioFindings scenario) =>
        Spelling.Quote(findings.GroupedBy is [string column] ? $"{column}={scenario.Name}" : scenario.Name);

    /// <summary>Whatever should make the reader doubt a scenario's table.</summary>
    public static IEnumerable<string> Warnings(ScenarioFindings scenario, StoppingRule rule)
    {
        if (scenario.Constant.Count > 0)
            yield return $"Constant so far, and left out of the verdict: {Names(scenario.Constant)}.";

        foreach (MeasureResult result in scenario.Results)
        {
            if (result is { MetAt: { } luck, MoreNeeded: not 0 })
                yield return $"{Name(result)} met the rule at n = {NumberText.Count(luck)} by luck: later replications undid it.";
            foreach (Cautions caution in Enum.GetValues<Cautions>().Where(caution => (result.Cautions & caution) != 0))
                yield return $"{Name(result)} {Explanation(caution, result, rule)}";
        }
    }

    /// <summary>What the table's intervals are.</summary>
    public static string Method(Findings findings)
    {
        MeasureResult[] results = [.. findings.Scenarios.SelectMany(scenario => scenario.Results)];
        string confidence = MeasureTable.Level(findings.Confidence);
        List<string> sentences = [$"Rule: {findings.Rule}."];
        if (findings.Scenarios.All(scenario => scenario.Measures.Count <= 1))
            sentences.Add($"Confidence: {confidence}.");
        else if (results.DistinctBy(result => result.Level).ToArray() is [MeasureResult any])
            sentences.Add($"Each interval is at {MeasureTable.Level(any.Level)}, so that they hold together at {confidence}.");
        else
            sentences.Add($"The intervals of a scenario hold together at {confidence}.");

        if (findings.Rule.Criterion == Criterion.Guarded)
            sentences.Add("Quote the guarded interval: Student's is narrower, and misses too often when a rule decides when to stop.");
        if (findings.Rule.Criterion != Criterion.Textbook && results.Select(result => result.Measure.Precision).FirstOrDefault(precision => precision is { IsRelative: true }) is { } relative)
        {
            string tested = MeasureTable.Percent((findings.Rule with { Relative = true }).Threshold(relative.Value));
            sentences.Add($"To be within {MeasureTable.Wanted(relative)} of the true mean, the half-width must be within {tested} of the estimate.");
        }

        if (findings.Rule.BatchSize > 1)
            sentences.Add($"n counts batches of {findings.Rule.BatchSize} rows; rows that do not fill one are not used yet.");
        return string.Join(' ', sentences);
    }

    public static string Of(TextbookShortfall shortfall) =>
        $"The textbook rule stops on samples whose variance is low by luck. Even on normal data, its {MeasureTable.Level(shortfall.Level)} "
        + $"interval has a true coverage as low as {Readable.Percent(shortfall.WorstCoverage)}. Asking for {Readable.Level(shortfall.EtaHat)} "
        + "for each interval would repair that; on skewed data it would not, so prefer --rule guarded.";

    private static string Hindrance(MeasureResult result, StoppingRule rule)
    {
        if (result.MoreNeeded is not { } more)
        {
            return result.N < 2 ? "has too few values to show its spread."
                : result.Cautions.HasFlag(Cautions.Constant) ? "is constant so far, so there is no telling how many replications it needs."
                : "cannot reach its precision in any practical number of replications.";
        }

        string count = Readable.Count(more, "more replication");
        if (result.Met != true)
            return $"needs about {count}.";
        if (result.N < rule.FirstCheck)
            return $"needs at least {count}, since the rule makes its first check at n = {rule.FirstCheck}.";
        return result.HeldSince is { } since
            ? $"has met its precision since n = {NumberText.Count(since)}, and needs {count} to confirm it."
            : $"meets its precision, and needs {count} for the rule to check it.";
    }

    private static string Explanation(Cautions caution, MeasureResult result, StoppingRule rule) => caution switch
    {
        Cautions.Constant => "is constant so far. That says nothing about an event too rare to have happened yet.",
        Cautions.MeanNearZero => "has a mean near 0, so a relative precision may never be met. Give it an absolute one.",
        Cautions.Skewed => $"is strongly skewed (skewness {Readable.Number(result.Skewness, 2)}). " + (rule.Criterion == Criterion.Guarded
            ? "The guarded interval allows for that, though not for a tail that has yet to show."
            : "Its interval covers less than it says; --rule guarded allows for that."),
        _ => $"is correlated from row to row (r = {Readable.Number(result.Correlation, 2)}), and the interval assumes that it is not. "
            + "Check that the rows are independent replications in their own order; for one long run, use sweep steady.",
    };

    private static string Doubt(IEnumerable<MeasureResult> results) =>
        results.FirstOrDefault(result => (result.Cautions & (Cautions.Correlated | Cautions.Constant)) != 0) is { } doubtful
            ? $" But heed the warning on {Name(doubtful)} first."
            : "";

    private static string Name(MeasureResult result) => Spelling.Quote(result.Measure.Name);

    private static string Names(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MostNamed).Select(Spelling.Quote)) + (names.Count() - MostNamed is > 0 and int others ? $" and {others} more" : "");
}
