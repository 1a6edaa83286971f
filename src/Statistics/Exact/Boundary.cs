namespace Sweep.Statistics;

/// <summary>The values that W = (k−1)S²/σ² must not exceed for a rule to stop, check by check.</summary>
/// <param name="rule">Says where the checks fall.</param>
/// <param name="values">The t values of the level.</param>
/// <param name="precision">δ over the standard deviation of one observation.</param>
internal sealed class Boundary(StoppingRule rule, CriticalValues values, double precision)
{
    /// <summary>The checks at which a path can stop with more than a negligible probability, in order.</summary>
    public IEnumerable<Panel> Panels()
    {
        for (long check = NextWithinReach(0); ; check = NextWithinReach(check + 1))
        {
            (long n, double left, double right) = (Count(check), At(check - 1), At(check));
            double steepness = n / (2 * values.Bound(n));
            yield return new(n, rule.CheckEvery, left, right, left - At(check - 2), At(check + 1) - right, steepness);

            if (right > n - 1 && IsNegligible(check, right))
                yield break;
        }
    }

    private long Count(long check) => rule.FirstCheck + (check * rule.CheckEvery);

    private double At(long check) => check < 0 ? 0 : precision * precision * values.Bound(Count(check));

    // Between the first few checks and the neighbourhood of n*, W is far above the boundary. A path that stops at any
    // of a run of checks has W at the first of them below the boundary at the last, so one test can skip them all.
    private long NextWithinReach(long check)
    {
        long stride = 1;
        while (stride > 0)
        {
            double last = At(check + stride - 1);
            bool skip = last < Count(check) - 1 && IsNegligible(check, last);
            (check, stride) = skip ? (check + stride, stride * 2) : (check, stride / 2);
        }

        return check;
    }

    private bool IsNegligible(long check, double beyond) =>
        ChiSquare.TailExponent(Count(check) - 1, beyond) > ChiSquare.NegligibleExponent;
}
