namespace Sweep.Statistics;

/// <summary>The half-widths that the rules test, for one series. They are NaN below two observations.</summary>
internal static class HalfWidth
{
    /// <summary>t·S/√k.</summary>
    public static double Student(RunningMoments moments, double eta) =>
        moments.Count < 2
            ? double.NaN
            : CriticalValues.For(eta).T(moments.Count) / Math.Sqrt(moments.Count) * moments.StandardDeviation;

    /// <summary>The rule's own half-width. The guarded rule's is infinite while the values are constant.</summary>
    public static double Of(StoppingRule rule, RunningMoments moments, double eta)
    {
        double student = Student(moments, eta), skewness = moments.Skewness;
        if (rule.Criterion != Criterion.Guarded || moments.Count < 2)
            return student;

        return moments.IsConstant
            ? double.PositiveInfinity
            : student * Math.Sqrt(Guard.Widening<OneDouble>(skewness * skewness, 1.0 / moments.Count).Value);
    }

    /// <summary>Whether the rule's condition holds now, be this a check or not.</summary>
    public static bool IsMet(this StoppingRule rule, RunningMoments moments, RulePoint point) =>
        Of(rule, moments, point.Eta) <= rule.Threshold(point.Delta) * (rule.Relative ? Math.Abs(moments.Mean) : 1);
}
