using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A point with its result, or with the cause of its failure, or with neither while it waits its turn.</summary>
[GenerateSerializer, Immutable, Alias("cell")]
internal sealed record Cell([property: Id(0)] double Eta, [property: Id(1)] double Delta)
{
    /// <summary>The result of a finished exact or simulated cell.</summary>
    [Id(2)]
    public RulePerformance? Performance { get; init; }

    [Id(3)]
    public string? Failure { get; init; }

    /// <summary>The result of a finished cell on a sheet of risks.</summary>
    [Id(4)]
    public RiskPerformance? Risk { get; init; }

    public static Cell Unfinished(CellPoint point, string? failure) => new(point.Eta, point.Delta) { Failure = failure };
}
