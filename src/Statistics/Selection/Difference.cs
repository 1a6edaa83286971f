namespace Sweep.Statistics;

/// <summary>How much one scenario's mean of a measure exceeds the baseline's.</summary>
/// <param name="Scenario">Its index in the findings.</param>
/// <param name="Measure">The measure's name.</param>
/// <param name="Pairs">How many pairs of runs it rests on; null if the two samples are taken as independent.</param>
/// <param name="Mean">The estimate; NaN if either has no value.</param>
/// <param name="HalfWidth">Infinite while there are too few values, or they show no spread.</param>
internal sealed record Difference(int Scenario, string Measure, long? Pairs, double Mean, double HalfWidth)
{
    public double Low => Mean - HalfWidth;

    public double High => Mean + HalfWidth;

    /// <summary>The paired t interval, guarded.</summary>
    /// <param name="scenario">The scenario's index.</param>
    /// <param name="measure">The measure's name.</param>
    /// <param name="pairs">The scenario's value and the baseline's, in each pair of runs.</param>
    /// <param name="alpha">The chance that it may miss.</param>
    public static Difference Paired(
        int scenario, string measure, IReadOnlyList<(double Own, double Baseline)> pairs, double alpha)
    {
        // Halved, since the difference of two finite doubles may not be finite.
        RunningMoments halves = RunningMoments.Of(pairs.Select(pair => (pair.Own / 2) - (pair.Baseline / 2)));
        double deviation = 2 * halves.StandardDeviation;
        bool varies = deviation > 1e-13 * pairs.Max(pair => Math.Abs(pair.Own));
        if (!varies)
            return new(scenario, measure, pairs.Count, 2 * halves.Mean, double.PositiveInfinity);

        // An outlier of one scenario can hide the other's tail in their differences. So the scenarios' own skewness
        // counts too, as far as their variance does not cancel in a pair.
        (RunningMoments own, RunningMoments other) =
            (RunningMoments.Of(pairs.Select(pair => pair.Own)), RunningMoments.Of(pairs.Select(pair => pair.Baseline)));
        double apart = double.Hypot(own.StandardDeviation, other.StandardDeviation);
        double ownSkewness = Math.Min(1, deviation / apart)
            * double.Hypot(
                own.StandardDeviation / apart * own.Skewness, other.StandardDeviation / apart * other.Skewness);
        double error = Error(deviation, Math.Max(Math.Abs(halves.Skewness), ownSkewness), pairs.Count, alpha);
        double halfWidth = StudentT.UpperQuantile(alpha / 2, pairs.Count - 1) * error;
        return new(scenario, measure, pairs.Count, 2 * halves.Mean, halfWidth);
    }

    /// <summary>Welch's interval, guarded. A sample that is constant so far is given the other one's spread.</summary>
    public static Difference Independent(
        int scenario, string measure, RunningMoments own, RunningMoments baseline, double alpha)
    {
        double halfWidth = double.PositiveInfinity;
        if (own.Count > 1 && baseline.Count > 1 && !(own.IsConstant && baseline.IsConstant))
        {
            (double first, double second) = (ErrorOf(own, baseline), ErrorOf(baseline, own));
            double error = double.Hypot(first, second);
            double degrees =
                1 / ((Math.Pow(first / error, 4) / (own.Count - 1))
                    + (Math.Pow(second / error, 4) / (baseline.Count - 1)));
            if (double.IsFinite(degrees))
                halfWidth = StudentT.UpperQuantile(alpha / 2, Math.Max(1, degrees)) * error;
        }

        return new(scenario, measure, null, own.Mean - baseline.Mean, halfWidth);

        double ErrorOf(RunningMoments sample, RunningMoments other)
        {
            RunningMoments shape = sample.IsConstant ? other : sample;
            return Error(shape.StandardDeviation, shape.Skewness, sample.Count, alpha);
        }
    }

    // The standard error of a mean, widened as the guarded rule widens it. That rule is made for levels near 95%, where
    // z is 2, and skewness does more harm at the higher levels of simultaneous intervals.
    private static double Error(double deviation, double skewness, long count, double alpha)
    {
        double extra = Guard.Widening<OneLane>((float)(skewness * skewness), 1f / count).Value - 1;
        return deviation * Math.Sqrt((1 + (extra * Math.Max(1, PathLength.Z(1 - alpha) / 2))) / count);
    }
}
