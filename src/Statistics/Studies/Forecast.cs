namespace Sweep.Statistics;

/// <summary>Where a rule would stop if the mean, deviation and skewness stayed as they are.</summary>
internal static class Forecast
{
    private const long Horizon = 1_000_000_000_000;

    /// <summary>
    /// A number of observations above the present one; null if there is no telling, or it is past a trillion.
    /// </summary>
    /// <param name="rule">The rule.</param>
    /// <param name="point">Its level and precision.</param>
    /// <param name="moments">The observations so far.</param>
    /// <param name="heldSince">Where the run of met checks began, if one is under way.</param>
    public static long? StopsAt(StoppingRule rule, RulePoint point, RunningMoments moments, long? heldSince)
    {
        double limit = rule.MaxHalfWidth(point.Delta, moments.Mean);
        bool Holds(long count) =>
            HalfWidth.Of(rule, count, moments.StandardDeviation, moments.Skewness, point.Eta) <= limit;
        if (FirstCountAfter(moments.Count, Holds) is not { } holds)
            return null;

        long start = heldSince ?? NextCheck(rule, holds);
        long stop = Math.Max(rule.ConfirmedAt(start), start + ((rule.TimesMet - 1L) * rule.CheckEvery));
        return Math.Max(stop, NextCheck(rule, moments.Count + 1));
    }

    /// <summary>
    /// The least count above <paramref name="now"/> at which a condition holds, by bisection; null if it is past a
    /// trillion. Once the condition holds, it must go on holding.
    /// </summary>
    public static long? FirstCountAfter(long now, Func<long, bool> condition)
    {
        if (!condition(Horizon))
            return null;

        (long fails, long holds) = (now, Horizon);
        while (holds - fails > 1)
        {
            long middle = (fails + holds) / 2;
            (fails, holds) = condition(middle) ? (fails, middle) : (middle, holds);
        }

        return holds;
    }

    private static long NextCheck(StoppingRule rule, long from) =>
        rule.FirstCheck
            + ((Math.Max(0, from - rule.FirstCheck) + rule.CheckEvery - 1) / rule.CheckEvery * rule.CheckEvery);
}
