namespace Sweep.Tables;

/// <summary>A measure's values in replication order. NaN stands where a replication has none.</summary>
internal sealed record Series(string Name, double[] Values);

/// <summary>The replications of one scenario. All its series have the same length.</summary>
internal sealed record Scenario(string Name, IReadOnlyList<Series> Measures)
{
    /// <summary>The name of the only scenario of a file that is not grouped.</summary>
    public const string Ungrouped = "all";

    public int Replications => Measures[0].Values.Length;
}

/// <summary>What a file held: at least one scenario, and in each of them at least one measure.</summary>
/// <param name="Scenarios">In the order in which the file first has them.</param>
/// <param name="GroupedBy">The columns that tell the scenarios apart.</param>
internal sealed record SimulationOutput(IReadOnlyList<Scenario> Scenarios, IReadOnlyList<string> GroupedBy)
{
    public IReadOnlyList<string> MeasureNames =>
        [.. Scenarios.SelectMany(scenario => scenario.Measures).Select(series => series.Name).Distinct()];
}
