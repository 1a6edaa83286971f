namespace Sweep.Statistics;

/// <summary>
/// A nominal level with the ends of its 95% confidence interval, or of its numerical error if cells are exact. Each is
/// null where it does not exist or is not known.
/// </summary>
internal sealed record NominalLevel(double? Value, double? Low, double? High)
{
    public static NominalLevel None { get; } = new(null, null, null);

    public static NominalLevel FromLogits(double value, double low, double high) =>
        new(Finite(value), Finite(low), Finite(high));

    private static double? Finite(double logit) => double.IsFinite(logit) ? Logit.ToLevel(logit) : null;
}
