using Sweep.Statistics;
using static Sweep.Reports.NameList;

namespace Sweep.Reports;

/// <summary>The verdicts and the method in sentences, for the terminal and the page.</summary>
internal static class FindingsText
{
    /// <summary>The one verdict on all the scenarios, and the precision that it applied.</summary>
    public static string Overall(Findings findings) => findings switch
    {
        { Best: { } best, PrecisionVerdict: null } => BestText.Verdict(findings, best),
        { Best: { } best } => $"{BestText.Verdict(findings, best)} {PrecisionApplied(findings.Asked)}",
        { Verdict: null, Baseline: { } compared } => DifferenceText.Summary(findings, compared),
        { Verdict: null } => Of(findings.Scenarios[0], findings.Rule),
        _ => $"{AllScenarios(findings)} {PrecisionApplied(findings.Asked)}",
    };

    /// <summary>One scenario's verdict, and what holds it back.</summary>
    public static string Of(ScenarioFindings scenario, StoppingRule rule) => scenario switch
    {
        { Failure: { } report } => $"Failed: {report}",
        { Verdict: null } => "No verdict, since no precision was asked for. The table shows the precision reached; "
            + "for a verdict, add one such as --precision 5%.",
        { Verdict: Verdict.Stop } => "Stop: every precision is met after "
            + $"{NumberText.Count(scenario.Replications, "replication")}.{Doubt(scenario.Results)}",
        { Clock: not null } => "Continue: the rows are the steps of one run, not replications. Use 'sweep steady'.",
        { Repeats: not null } => "Continue, with new seeds: the runs repeat each other, so no interval can be trusted.",
        { Correlated: { } result } =>
            $"Continue: each row of {Name(result)} follows the last, so they are not independent replications.",
        { HeldBackBy: { } result } => $"Continue: {Name(result)} {Hindrance(result, rule)}",
        _ => "Continue: no measure has varied yet.",
    };

    /// <summary>
    /// A sentence on the precisions, each with the measures that it is for.
    /// </summary>
    public static string PrecisionApplied(IReadOnlyList<Measure> measures)
    {
        string target = measures.Any(each => each.Quantile is not null) ? "true value" : "mean";
        IEnumerable<string> parts = measures
            .Where(measure => measure.Precision is not null)
            .GroupBy(measure => measure.Precision!, measure => Spelling.Quote(measure.Name))
            .Select(same => InWords(same.Key, target)
                + (same.Count() == measures.Count ? "" : $", for {Join(same)}"));
        return $"The precision is {string.Join("; ", parts)}.";
    }

    /// <summary>
    /// A precision with the word "relative" or "absolute". A Windows batch file silently turns 5% into 5, and this
    /// lets its user notice.
    /// </summary>
    public static string InWords(Precision precision, string target) => precision.IsRelative
        ? $"relative, within {MeasureTable.Wanted(precision)} of the {target}"
        : $"absolute, within {MeasureTable.Wanted(precision)} in the measure's own units";

    public static string Heading(Findings findings, ScenarioFindings scenario) =>
        Spelling.Quote(findings.GroupedBy is [string column] ? $"{column}={scenario.Name}" : scenario.Name);

    /// <summary>What the table's intervals are, in lines that fit a terminal.</summary>
    public static List<string> Method(Findings findings)
    {
        string confidence = MeasureTable.Level(findings.Confidence);
        string rule =
            findings.Asked.All(measure => measure.Quantile is not null) ? QuantileRule.Name : $"{findings.Rule}";
        List<string> sentences = [];
        if (findings.Scenarios.All(scenario => scenario.Measures.Count <= 1))
            sentences.Add($"Rule {rule}, at {confidence} confidence.");
        else if (findings.Results.DistinctBy(result => result.Level).ToArray() is [MeasureResult any])
        {
            sentences.Add($"Rule {rule}. Each interval is at {MeasureTable.Level(any.Level)}, "
                + $"so that they hold together at {confidence}.");
        }
        else
            sentences.Add($"Rule {rule}. The intervals of a scenario hold together at {confidence}.");

        if (findings.HasQuantiles)
            sentences.Add("A quantile is judged by its order statistics, which assumes nothing of the distribution.");

        if (findings.Rule.IsGuarded && findings.Asked.Any(measure => measure.Quantile is null))
        {
            sentences.Add(
                "Quote the guarded interval: Student's is narrower, and misses too often after a stopping rule.");
        }

        Precision? relative = findings.Results
            .Select(result => result.Measure.Precision)
            .FirstOrDefault(precision => precision is { IsRelative: true });
        if (relative is not null && findings.Rule.AdjustsRelative)
        {
            string tested = MeasureTable.Percent((findings.Rule with { Relative = true }).Threshold(relative.Value));
            sentences.Add($"To be within {MeasureTable.Wanted(relative)} of the true "
                + $"{(findings.HasQuantiles ? "value" : "mean")}, "
                + $"the half-width must be within {tested} of the estimate.");
        }

        if (findings.Rule.BatchSize > 1)
        {
            sentences.Add(
                $"n counts batches of {findings.Rule.BatchSize} rows; rows that do not fill one are not used yet.");
        }

        return sentences;
    }

    private static string AllScenarios(Findings findings)
    {
        if (findings.Scenarios is [ScenarioFindings only])
            return Of(only, findings.Rule);

        string count = NumberText.Count(findings.Scenarios.Count);
        string[] behind = [.. findings.FallingShort.Select(scenario => Heading(findings, scenario))];
        if (behind.Length == 0)
        {
            return $"Stop: {(count == "2" ? "both" : $"all {count}")} scenarios have enough replications."
                + Doubt(findings.Results);
        }

        string[] failed =
            [.. findings.Scenarios.Where(each => each.Failure is not null).Select(each => Heading(findings, each))];
        if (failed.Length > 0)
        {
            int others = behind.Length - failed.Length;
            return $"Continue: {NumberText.Count(failed.Length)} of {count} scenarios failed "
                + $"({Join(failed, 3, "; ")}). "
                + (others == 0
                    ? "The others have enough replications."
                    : $"More replications are needed in {NumberText.Count(others)} of the others.");
        }

        string which = ScenarioTable.IsNeeded(findings) ? "" : $" ({Join(behind, separator: "; ")})";
        int repeating = findings.Scenarios.Count(scenario => scenario.Repeats is not null);
        return "Continue: more replications are needed in "
            + $"{NumberText.Count(behind.Length)} of {count} scenarios{which}."
            + (repeating > 0 ? $" Runs repeat each other in {NumberText.Count(repeating)} of them." : "");
    }

    private static string Hindrance(MeasureResult result, StoppingRule rule)
    {
        if (result.N < 2)
            return "has too few values to show its spread.";
        if (result.MoreNeeded is not { } more)
        {
            return result.Cautions.HasFlag(Cautions.Constant)
                ? "is constant so far, so there is no telling how many replications it needs."
                : result.Cautions.HasFlag(Cautions.Ties)
                ? "is one of a few tied values, and there is no telling how many replications will settle which."
                : "cannot reach its precision in any practical number of replications.";
        }

        string count = NumberText.Count(more, "more replication");
        if (result.Cautions.HasFlag(Cautions.TooFewForQuantile))
            return $"has too few values in its tail for any interval, and needs at least {count}.";

        if (result.Met != true)
            return $"needs about {NumberText.Count(Readable.Forecast(more), "more replication")}.";
        int firstCheck = result.Measure.Quantile is null ? rule.FirstCheck : QuantileProgress.FirstCheck;
        if (result.N < firstCheck)
            return $"needs at least {count}, since the rule makes its first check at n = {firstCheck}.";
        return result.HeldSince is { } since
            ? $"has met its precision since n = {NumberText.Count(since)}, and needs {count} to confirm it."
            : $"meets its precision, and needs {count} for the rule to check it.";
    }

    private static string Doubt(IEnumerable<MeasureResult> results) =>
        results.FirstOrDefault(result => (result.Cautions & (Cautions.Correlated | Cautions.Constant)) != 0)
            is { } first
            ? $" But heed the warning on {Name(first)} first."
            : "";
}
