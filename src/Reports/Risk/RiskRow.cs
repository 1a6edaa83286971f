using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// A cell of a sweep of risks, as JSON, CSV and Parquet hold it. With capped runs its estimates are null.
/// </summary>
internal sealed class RiskRow(Scenario scenario, Cell cell)
{
    public string Model => scenario.Model;

    public string Rule => scenario.Rule;

    public double Cost => cell.Delta;

    public double? ExpectedN => Answer?.ExpectedN.Value;

    public double? ExpectedNSe => Answer?.ExpectedN.Error;

    public double? Mse => Answer?.Mse.Value;

    public double? MseSe => Answer?.Mse.Error;

    public double? Risk => Answer?.Risk.Value;

    public double? RiskSe => Answer?.Risk.Error;

    public double? OptimalRisk => cell.Risk?.OptimalRisk;

    public long? Seed => scenario.Budget?.Seed;

    public long? Replications => cell.Risk?.Replications;

    public long? Capped => cell.Risk?.Capped;

    public string? Error => cell.Failure;

    internal RiskPerformance? Answer => cell.Risk is { Capped: 0 } ? cell.Risk : null;

    /// <summary>The risk as a multiple of the best fixed run's.</summary>
    internal Estimate? Ratio =>
        Answer is { Risk: var risk, OptimalRisk: var best } ? new(risk.Value / best, risk.Error / best) : null;
}
