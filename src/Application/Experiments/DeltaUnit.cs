using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// The unit in which δ is given: the data's, or each model's own spread, so that one grid suits any scale.
/// </summary>
internal sealed class DeltaUnit
{
    public const string Key = "delta-unit";

    public DeltaUnit(IReadOnlyDictionary<string, ExperimentValue> given, IReadOnlyList<SweepCase> cases)
    {
        if (given.GetValueOrDefault(Key) is { } unit && unit.Read(IsSigma))
        {
            Sigmas =
            [
                .. cases.Select(each => Sigma(each)
                    ?? throw unit.Error($"{each.Model} has no finite σ to measure δ in. Leave out {Key}.")),
            ];
        }
        else if (!cases.Any(each => each.Procedure.Relative)
            && given.GetValueOrDefault(RulePoint.DeltaAxis)?.Each.Any(item => item.Text?.Contains('%') == true) == true)
        {
            Warning = "δ is in the data's units, where 5% means 0.05. For a share of the mean, add --relative.";
        }
    }

    /// <summary>The δ that stands for one σ in each case; null if δ is in the data's units.</summary>
    public double[]? Sigmas { get; }

    /// <summary>Set if δ is a percentage that the user may have meant as relative.</summary>
    public string? Warning { get; }

    /// <summary>The δ that stands for one standard deviation of an output; null if the model has none.</summary>
    public static double? Sigma(SweepCase sweepCase)
    {
        (Model model, ISweptProcedure procedure, _) = sweepCase;
        double sigma = model.StandardDeviation / (procedure.Relative ? Math.Abs(model.Truth(procedure.Quantile)) : 1);
        return double.IsNormal(sigma) ? sigma : null;
    }

    public static double[] Scale(double[] deltas, double unit) =>
        [.. deltas.Select(delta => NumberRange.Round(delta * unit, "G13")).Distinct()];

    /// <summary>The values of δ for the case at this index.</summary>
    public double[] InDataUnits(double[] deltas, int index) => Sigmas is null ? deltas : Scale(deltas, Sigmas[index]);

    private static bool IsSigma(string text) => text.ToLowerInvariant() switch
    {
        "data" => false,
        "sigma" => true,
        _ => throw Spelling.Unknown($"value of {Key}", text, ["data", "sigma"]),
    };
}
