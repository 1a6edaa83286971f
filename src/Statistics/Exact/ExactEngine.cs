namespace Sweep.Statistics;

/// <summary>
/// Coverage and stopping times on independent normal or 0/1 data, without simulation. Probabilities are within 1e-9,
/// and each result carries its own, usually far smaller, bound.
/// </summary>
public static class ExactEngine
{
    /// <summary>
    /// Part of a stored result's identity. Raise it when a change moves results by more than their bounds.
    /// </summary>
    internal const int Version = 1;

    /// <summary>The largest error in a probability that is still reported as a result.</summary>
    internal const double Tolerance = 1e-9;

    /// <summary>The most observations, n* = (zσ/δ)², that a rule may need on normal data.</summary>
    internal const double MaxObservations = 1e8;

    // Below this the first panels' widths, which go as the square of δ/σ, are too small for a double.
    private const double FinestPrecision = 1e-30;

    /// <summary>
    /// Whether the engine covers this case. On normal data the rule must have an absolute precision, and stop at the
    /// first check to meet Student's condition. On <c>bernoulli</c> data it may be any rule without batches.
    /// </summary>
    public static bool Applies(Model model, StoppingRule rule)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(rule);
        return (model, rule) is (BernoulliModel, { BatchSize: 1 })
            or (NormalModel, { Relative: false, StopsAtOnce: true, IsGuarded: false });
    }

    /// <summary>The rule's true coverage and cost.</summary>
    /// <exception cref="InvalidInputException">
    /// The engine does not apply, or the rule would need too many observations: 100 million on normal data, and on
    /// 0/1 data 1.5 million, or fewer if it looks ahead.
    /// </exception>
    /// <exception cref="ArithmeticException">The result's error bound is above 1e-9.</exception>
    public static RulePerformance Evaluate(
        Model model, StoppingRule rule, RulePoint point, CancellationToken cancellation = default) =>
        Solve(model, rule, point, cancellation).Performance();

    /// <summary>The distribution of k*, in order. Checks with a probability below about 1e-16 are left out.</summary>
    /// <inheritdoc cref="Evaluate" path="/exception"/>
    public static IReadOnlyList<StoppingTime> StoppingTimes(
        Model model, StoppingRule rule, RulePoint point, CancellationToken cancellation = default) =>
        Solve(model, rule, point, cancellation).StoppingTimes();

    internal static InvalidInputException DoesNotApply(Model model, IProcedure rule) => new(
        $"There is no exact result for the rule {rule} on {model}. Exact results need bernoulli data and no batches, "
        + "or normal data, an absolute precision, and a rule that is not guarded and stops at the first check that it "
        + "meets. Simulate instead.");

    internal static void RequireFeasible(Model model, StoppingRule rule, RulePoint point)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (!Applies(model, rule))
            throw DoesNotApply(model, rule);

        if (model is BernoulliModel binary)
        {
            CountingCost.RequireFeasible(binary, rule, point);
        }
        else if (FixedSampleSize(model, rule, point) > MaxObservations
            || Precision(model, rule, point) < FinestPrecision)
        {
            throw new InvalidInputException(
                $"delta {NumberText.Exact(point.Delta)} is too small for {model} "
                + $"at eta {NumberText.Exact(point.Eta)}: the rule would need more than "
                + $"{NumberText.Count(MaxObservations)} observations. Give a larger delta.");
        }
    }

    /// <summary>About how long one thread takes, within a factor of two or three.</summary>
    internal static double EstimateSeconds(Model model, StoppingRule rule, RulePoint point)
    {
        if (model is BernoulliModel binary)
            return CountingCost.Estimate(binary, rule, point);

        double size = FixedSampleSize(model, rule, point);
        double window = 12 * Math.Sqrt(size);
        double checks = Math.Max(0, size + window + 10 - Math.Max(rule.FirstCheck, size - window)) / rule.CheckEvery;
        double perCheck = rule.CheckEvery <= 5 ? 6e-6 : 3e-4;
        return 1e-4 + (checks * perCheck);
    }

    private static IExactSolution Solve(Model model, StoppingRule rule, RulePoint point, CancellationToken cancellation)
    {
        RequireFeasible(model, rule, point);
        return model is BernoulliModel binary
            ? new PathCount(binary, rule, point, scoredAt: null, cancellation)
            : new RenewalSolution(rule, point.Eta, Precision(model, rule, point), mesh: 1, cancellation);
    }

    private static double Precision(Model model, StoppingRule rule, RulePoint point) =>
        point.Delta / model.StandardDeviation * Math.Sqrt(rule.BatchSize);

    private static double FixedSampleSize(Model model, StoppingRule rule, RulePoint point) =>
        Math.Pow(CriticalValues.For(point.Eta).Z / Precision(model, rule, point), 2);
}
