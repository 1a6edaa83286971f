namespace Sweep.Statistics;

/// <summary>The half-widths that the rules test, for one series. They are NaN below two observations.</summary>
internal static class HalfWidth
{
    /// <summary>t·S/√k.</summary>
    public static double Student(RunningMoments moments, double eta) => Of(StoppingRule.Textbook, moments, eta);

    /// <summary>The rule's own half-width.</summary>
    public static double Of(StoppingRule rule, RunningMoments moments, double eta) =>
        Of(rule, moments.Count, moments.StandardDeviation, moments.Skewness, eta);

    /// <summary>
    /// The half-width of a sample with these moments. The guarded rule's is infinite on constant data.
    /// </summary>
    public static double Of(StoppingRule rule, long count, double deviation, double skewness, double eta)
    {
        if (count < 2)
            return double.NaN;

        double student = CriticalValues.For(eta).T(count) / Math.Sqrt(count) * deviation;
        if (!rule.IsGuarded)
            return student;

        return deviation == 0
            ? double.PositiveInfinity
            : student * Math.Sqrt(Guard.Widening<OneLane>((float)(skewness * skewness), 1f / count).Value);
    }

    /// <summary>Whether the rule's condition holds now, be this a check or not.</summary>
    public static bool IsMet(this StoppingRule rule, RunningMoments moments, RulePoint point) =>
        Of(rule, moments, point.Eta) <= rule.MaxHalfWidth(point.Delta, moments.Mean);
}
