namespace Sweep.Reports;

/// <summary>Where a report looks closely. Each value is moved to the nearest on a sheet's grid.</summary>
/// <param name="Eta">The level of the chosen cells; null for 0.9.</param>
/// <param name="Deltas">Their precisions; null for the one at which coverage is lowest.</param>
internal sealed record ReportChoice(double? Eta = null, double[]? Deltas = null)
{
    public const int MostDeltas = 4;

    /// <summary>The level at which Singham and Schruben (2009) show the stopping times.</summary>
    public const double UsualEta = 0.9;
}
