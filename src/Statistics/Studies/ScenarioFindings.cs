namespace Sweep.Statistics;

/// <summary>A measure's result, and the values that it came from. NaN stands where a replication has none.</summary>
internal sealed record MeasureFindings(MeasureResult Result, IReadOnlyList<double> Values);

/// <summary>What the replications of one scenario show.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Replications">How many there are.</param>
/// <param name="Verdict">Null if no precision was asked for.</param>
/// <param name="Measures">The measures that share the confidence level.</param>
/// <param name="Constant">The names of those that were left out because they never vary.</param>
/// <param name="RoundingError">The names of those that look like rounding error, left out or not.</param>
/// <param name="Repeats">Runs that are copies of others, which rule out a Stop; null if none show.</param>
internal sealed record ScenarioFindings(
    string Name,
    long Replications,
    Verdict? Verdict,
    IReadOnlyList<MeasureFindings> Measures,
    IReadOnlyList<string> Constant,
    IReadOnlyList<string> RoundingError,
    RepeatedRuns? Repeats)
{
    /// <summary>Why a run gave no result. There are then no measures, since the runs before may be biased.</summary>
    public string? Failure { get; init; }

    /// <summary>The clock that shows the rows to be one run, which rules out a Stop; null if none.</summary>
    public string? Clock { get; init; }

    public IEnumerable<MeasureResult> Results => Measures.Select(measure => measure.Result);

    /// <summary>
    /// The measure that needs the most replications; one for which there is no telling counts as needing most.
    /// </summary>
    public MeasureResult? HeldBackBy => Results
        .Where(result => result.Met is not null && result.MoreNeeded != 0)
        .MaxBy(result => result.MoreNeeded ?? long.MaxValue);

    /// <summary>A measure whose rows are too correlated for a Stop; null if there is none.</summary>
    public MeasureResult? Correlated => Results.FirstOrDefault(result => result.RulesOutStop);

    /// <summary>About how many more replications a Stop needs; null if there is no telling.</summary>
    public long? MoreNeeded => Verdict == Statistics.Verdict.Stop ? 0
        : Repeats is null && Correlated is null && Clock is null ? HeldBackBy?.MoreNeeded
        : null;

    /// <summary>The result of the measure with this name; null if it does not count here.</summary>
    public MeasureResult? ResultOf(string measure) => Results.FirstOrDefault(result => result.Measure.Name == measure);
}
