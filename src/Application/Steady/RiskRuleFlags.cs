using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags that adjust Pasupathy and Yeh's rule.</summary>
internal static class RiskRuleFlags
{
    private static readonly RiskRule Default = new();

    private static readonly Flag Weight =
        new("weight", "A", $"The price of one unit of squared error. [default: {Default.Weight}]");

    private static readonly Flag Beta =
        new("beta", "B", $"The exponent of the allowance n^-B, between 0 and 0.25. [default: {Default.Beta}]");

    private static readonly Flag BatchSize =
        new("batch-size", "M", "The outputs in a batch, or sqrt for the root of their number. [default: sqrt]");

    private static readonly Flag Overlap = new(
        "overlap", "SHARE", $"The share of a batch that the next repeats, from 0 to 1. [default: {Default.Overlap}]");

    public static IReadOnlyList<Flag> All { get; } = [Weight, Beta, BatchSize, Overlap];

    public static RiskRule Read(FlagValues given) => new()
    {
        Weight = given.Number(Weight) ?? Default.Weight,
        Beta = given.Number(Beta) ?? Default.Beta,
        BatchSize = RiskRule.ParseBatchSize(given.Text(BatchSize), BatchSize.Name),
        Overlap = given.Number(Overlap) ?? Default.Overlap,
    };
}
