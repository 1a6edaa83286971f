using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A <see cref="SheetCell"/> as it travels, placed by its row's and its column's values.</summary>
[GenerateSerializer, Immutable, Alias("cell")]
internal sealed record Cell([property: Id(0)] double Row, [property: Id(1)] double Column)
{
    /// <summary>The result of a finished cell, unless it is a risk.</summary>
    [Id(2)]
    public RulePerformance? Performance { get; init; }

    [Id(3)]
    public string? Failure { get; init; }

    [Id(4)]
    public RiskPerformance? Risk { get; init; }

    /// <summary>What the paths so far say of a simulated cell that is not finished.</summary>
    [Id(5)]
    public RulePerformance? Provisional { get; init; }

    public static Cell Of(RulePoint point, RulePerformance? result, string? failure) => new(point.Row, point.Column)
    {
        Performance = result?.RiskDetail is null ? result : null,
        Risk = result?.RiskDetail,
        Failure = failure,
    };

    public SheetCell On(SweepCase sweepCase) =>
        new(sweepCase.Point(Row, Column), Risk is null ? Performance : new(Risk), Failure)
        {
            Provisional = Provisional,
        };
}
