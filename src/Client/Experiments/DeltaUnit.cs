using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>δ in units of each model's own spread, so that one grid suits models of any scale.</summary>
internal static class DeltaUnit
{
    public const string Key = "delta-unit";

    public const string PercentWarning =
        "δ is in the data's units, where 5% means 0.05. For a share of the mean, add --relative.";

    public static TextOption Flag() => new($"--{Key}", "data|sigma", "The unit of --delta. [default: data]");

    /// <summary>Whether the unit that the text names is σ.</summary>
    public static bool IsSigma(string text) => text.ToLowerInvariant() switch
    {
        "data" => false,
        "sigma" => true,
        _ => throw Spelling.Unknown($"value of {Key}", text, ["data", "sigma"]),
    };

    /// <summary>The δ that stands for one standard deviation of an output; null if the model has none.</summary>
    public static double? Sigma(Model model, StoppingRule rule)
    {
        double sigma = model.StandardDeviation / (rule.Relative ? Math.Abs(model.Mean) : 1);
        return double.IsNormal(sigma) ? sigma : null;
    }

    public static double RequireSigma(Model model, StoppingRule rule) =>
        Sigma(model, rule)
            ?? throw new InvalidInputException($"{model} has no finite σ to measure δ in. Leave out {Key}.");

    public static double[] Scale(double[] deltas, double unit) =>
        [.. deltas.Select(delta => NumberRange.Round(delta * unit, "G13")).Distinct()];
}
