namespace Sweep.Statistics;

/// <summary>
/// Coverage and cost by simulation, for any model and rule. The answer depends on the arguments alone: not on the
/// machine, its vector width or how the work is split.
/// </summary>
public static class MonteCarlo
{
    /// <summary>Part of every stored result's identity. Raise it with any change that moves a tally.</summary>
    internal const int Version = 1;

    /// <summary>Simulates the rule at one point, on the calling thread.</summary>
    /// <exception cref="InvalidInputException">The rule is relative and the model's mean is 0.</exception>
    public static RulePerformance Evaluate(
        Model model, StoppingRule rule, RulePoint point, SimulationBudget budget, CancellationToken cancellation = default) =>
        Spend(Plan(model, rule, [point], budget), cancellation).ToPerformance();

    /// <summary>
    /// The simulated distribution of k*, in order of k. Counts at which no path stopped are left out, and so are the
    /// paths that reached the cap.
    /// </summary>
    /// <exception cref="InvalidInputException">The rule is relative and the model's mean is 0.</exception>
    public static IReadOnlyList<StoppingTime> StoppingTimes(
        Model model, StoppingRule rule, RulePoint point, SimulationBudget budget, CancellationToken cancellation = default)
    {
        Dictionary<long, long> stops = [];
        PassPlan plan = Plan(model, rule, [point], budget) with { OnStop = n => stops[n] = stops.GetValueOrDefault(n) + 1 };
        long replications = Spend(plan, cancellation).Replications;
        return [.. stops.Keys.Order().Select(n => new StoppingTime(n, Tally.Proportion(stops[n], replications)))];
    }

    /// <summary>One pass over replications [first, first + count), with a tally for each point.</summary>
    internal static Tally[] Run(
        Model model, StoppingRule rule, IReadOnlyList<RulePoint> points, SimulationBudget budget,
        long first, long count, CancellationToken cancellation = default) =>
        points.Count == 0
            ? []
            : LaneWidth.Widest.NewPass(Plan(model, rule, points, budget)).Run(first, count, cancellation);

    /// <summary>About how long <see cref="Run"/> takes on one core, to within a factor of about three.</summary>
    internal static double EstimateSeconds(
        Model model, StoppingRule rule, IReadOnlyList<RulePoint> points, SimulationBudget budget, long replications)
    {
        const double PerOutput = 1.2e-9, PerCellStep = 0.03e-9, PerStop = 8e-9;
        double longest = 0, total = 0;
        foreach (RulePoint point in points)
        {
            double length = Math.Min(PathLength.Guess(model, rule, point), budget.MaxObservations);
            (longest, total) = (Math.Max(longest, length), total + length);
        }

        // Sixteen paths go on until the last of them stops.
        double outputs = (longest + (3 * Math.Sqrt(longest)) + 4) * rule.BatchSize;
        double perPath = (outputs * PerOutput) + (total * PerCellStep) + (points.Count * PerStop);
        return Math.Max(replications, Sampler.Lanes) * perPath;
    }

    private static PassPlan Plan(Model model, StoppingRule rule, IReadOnlyList<RulePoint> points, SimulationBudget budget)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(rule);
        ArgumentNullException.ThrowIfNull(budget);
        model.RequireSuits(rule);
        return new(model, rule, points, budget);
    }

    private static Tally Spend(PassPlan plan, CancellationToken cancellation)
    {
        Tally tally = default;
        for (long more; (more = plan.Budget.NextTotal(tally) - tally.Replications) > 0;)
            tally += LaneWidth.Widest.NewPass(plan).Run(tally.Replications, more, cancellation)[0];

        return tally;
    }
}
