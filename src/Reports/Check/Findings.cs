using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>Whether to run more replications.</summary>
internal enum Verdict
{
    Continue,
    Stop,
}

/// <summary>A measure's result, and the values that it came from. NaN stands where a replication has none.</summary>
internal sealed record MeasureFindings(MeasureResult Result, IReadOnlyList<double> Values);

/// <summary>What the replications of one scenario show.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Replications">How many there are.</param>
/// <param name="Verdict">Null if no precision was asked for.</param>
/// <param name="Measures">The measures that share the confidence level.</param>
/// <param name="Constant">The names of those that were left out because they never vary.</param>
internal sealed record ScenarioFindings(
    string Name,
    long Replications,
    Verdict? Verdict,
    IReadOnlyList<MeasureFindings> Measures,
    IReadOnlyList<string> Constant)
{
    public IEnumerable<MeasureResult> Results => Measures.Select(measure => measure.Result);

    /// <summary>
    /// The measure that needs the most replications; one for which there is no telling counts as needing most.
    /// </summary>
    public MeasureResult? HeldBackBy => Results
        .Where(result => result.Met is not null && result.MoreNeeded != 0)
        .MaxBy(result => result.MoreNeeded ?? long.MaxValue);
}

/// <summary>What the replications of all scenarios show.</summary>
/// <param name="Rule">The rule that was applied.</param>
/// <param name="Confidence">The joint level within each scenario.</param>
/// <param name="GroupedBy">The columns that tell the scenarios apart.</param>
/// <param name="Scenarios">At least one.</param>
internal sealed record Findings(
    StoppingRule Rule, double Confidence, IReadOnlyList<string> GroupedBy, IReadOnlyList<ScenarioFindings> Scenarios)
{
    public Verdict? Verdict => Scenarios.Min(scenario => scenario.Verdict);

    public IEnumerable<MeasureResult> Results => Scenarios.SelectMany(scenario => scenario.Results);

    /// <summary>What the textbook rule really delivers, if that is the rule.</summary>
    public TextbookShortfall? Shortfall { get; init; }
}
