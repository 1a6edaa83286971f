namespace Sweep.Statistics;

/// <summary>
/// The Karush–Kuhn–Tucker multipliers of Singham and Schruben's (2012) equation 10, where Ek* is minimised subject to
/// coverage ≥ target and δ ≤ δ°. Where neither is negative, their Result 1 says that (η′, δ°) is the cheapest rule.
/// </summary>
/// <param name="U1">The observations that a unit of coverage costs: (∂Ek*/∂η)/(∂coverage/∂η).</param>
/// <param name="U2">
/// The observations that a unit more of δ would save at equal coverage: u₁·∂coverage/∂δ − ∂Ek*/∂δ.
/// </param>
internal sealed record Multipliers(Estimate U1, Estimate U2)
{
    public bool ConditionsHold => U1.Value >= 0 && U2.Value >= 0;

    /// <summary>The points of two central differences about a rule, one twice as wide as the other.</summary>
    public static RulePoint[] Stencil(double logit, double delta, bool exact)
    {
        double step = exact ? 1e-3 : 0.1;
        return [.. Cross(step), .. Cross(2 * step)];

        RulePoint[] Cross(double size) =>
        [
            new(Logit.ToLevel(logit - size), delta),
            new(Logit.ToLevel(logit + size), delta),
            new(Logit.ToLevel(logit), delta * (1 - (size / 2))),
            new(Logit.ToLevel(logit), delta * (1 + (size / 2))),
        ];
    }

    /// <summary>
    /// From the cells of a <see cref="Stencil"/>; null if coverage is flat or paths were capped. The errors treat the
    /// cells as independent, which overstates them on shared paths, and add what doubling the step changes.
    /// </summary>
    public static Multipliers? From(RulePoint[] points, RulePerformance[] cells)
    {
        Multipliers narrow = FromCross(points[..4], cells[..4]), wide = FromCross(points[4..], cells[4..]);
        Multipliers result = new(Widened(narrow.U1, wide.U1), Widened(narrow.U2, wide.U2));
        return double.IsFinite(result.U1.Error + result.U2.Error) && cells.All(cell => cell.Capped == 0)
            ? result
            : null;
    }

    private static Estimate Widened(Estimate narrow, Estimate wide) =>
        narrow with { Error = narrow.Error + Math.Abs(narrow.Value - wide.Value) };

    private static Multipliers FromCross(RulePoint[] points, RulePerformance[] cells)
    {
        Estimate costByEta = Rise(cells[0].ExpectedN, cells[1].ExpectedN);
        Estimate costByDelta = Rise(cells[2].ExpectedN, cells[3].ExpectedN);
        Estimate coverageByEta = Rise(cells[0].Coverage, cells[1].Coverage);
        Estimate coverageByDelta = Rise(cells[2].Coverage, cells[3].Coverage);
        double width = points[3].Delta - points[2].Delta;
        double u1 = costByEta.Value / coverageByEta.Value;
        double u1Error = double.Hypot(costByEta.Error, u1 * coverageByEta.Error) / Math.Abs(coverageByEta.Value);
        double u2Error = double.Hypot(
            double.Hypot(u1Error * coverageByDelta.Value, u1 * coverageByDelta.Error), costByDelta.Error);
        return new(new(u1, u1Error), new(((u1 * coverageByDelta.Value) - costByDelta.Value) / width, u2Error / width));
    }

    private static Estimate Rise(Estimate from, Estimate to) =>
        new(to.Value - from.Value, double.Hypot(from.Error, to.Error));
}
