using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// The grid when none is given. On normal data it shows all three regions of Singham and Schruben's Figure 1.
/// </summary>
internal static class DefaultGrid
{
    public const string EtaRange = "0.1:0.99:90";
    public const string DeltaRange = "0.05:1.25:49";
    public const string CostRange = "1e-5:1e-3:5:log";

    public static double[] Of(string axis) => NumberRange.Parse(
        axis switch { RulePoint.EtaAxis => EtaRange, RulePoint.DeltaAxis => DeltaRange, _ => CostRange },
        axis,
        Require.Positive);

    /// <summary>In units of the data's spread, which is rounded to one digit so that the values stay short.</summary>
    public static double[] DeltasFor(SweepCase sweepCase) =>
        DeltaUnit.Scale(Of(RulePoint.DeltaAxis), NumberRange.Round(DeltaUnit.Sigma(sweepCase) ?? 1, "G1"));
}
