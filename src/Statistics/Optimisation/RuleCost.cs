namespace Sweep.Statistics;

/// <summary>
/// What the rule delivers and costs at one point. Errors are standard errors, or bounds if cells are exact.
/// </summary>
internal sealed record RuleCost(double Eta, double Delta, Estimate Coverage, Estimate ExpectedN)
{
    /// <summary>Null if paths were capped, since the cell then holds only lower bounds.</summary>
    public static RuleCost? Of(RulePoint point, RulePerformance cell) =>
        cell.Capped == 0 ? new(point.Eta, point.Delta, cell.Coverage, cell.ExpectedN) : null;
}
