namespace Sweep.Statistics;

/// <summary>The scale ln(p/(1−p)), on which coverage is nearly linear in η however close to 1 both are.</summary>
internal static class Logit
{
    public static double Of(double probability) => Math.Log(probability / (1 - probability));

    /// <summary>A coverage of 0 or 1 is moved inward by half a path, or by a rounding error.</summary>
    public static double Of(RulePerformance cell)
    {
        double least = cell.IsExact ? 1e-15 : 0.5 / cell.Replications;
        return Of(Math.Clamp(cell.Coverage.Value, least, 1 - least));
    }

    /// <summary>The level with this logit, or the nearest that the engines accept.</summary>
    public static double ToLevel(double logit) =>
        Math.Clamp(1 / (1 + Math.Exp(-logit)), Require.LowestLevel, Require.HighestLevel);

    /// <summary>
    /// How far from the first cell to the second their coverage reaches a value between theirs, from 0 to 1.
    /// </summary>
    public static double Share(RulePerformance below, RulePerformance above, double coverage) =>
        Of(above) > Of(below) ? Math.Clamp((Of(coverage) - Of(below)) / (Of(above) - Of(below)), 0, 1) : 0.5;
}
