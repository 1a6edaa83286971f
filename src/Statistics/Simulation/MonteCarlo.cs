namespace Sweep.Statistics;

/// <summary>
/// Coverage and cost by simulation, for any model and rule. The answer depends on the arguments alone: not on the
/// machine, its vector width or how the work is split.
/// </summary>
public static class MonteCarlo
{
    /// <summary>Part of every stored coverage's identity. Raise it with any change that moves a tally.</summary>
    internal const int Version = 1;

    /// <summary>The same for a stored risk.</summary>
    internal const int RiskVersion = 1;

    /// <summary>Simulates the rule at one point, on the calling thread.</summary>
    /// <exception cref="InvalidInputException">The rule is relative and the model's mean is 0.</exception>
    public static RulePerformance Evaluate(
        Model model, StoppingRule rule, RulePoint point, SimulationBudget budget,
        CancellationToken cancellation = default) =>
        Spend(model, rule, [point], budget, null, cancellation)[0].ToPerformance();

    /// <summary>
    /// The simulated distribution of k*, in order of k. Counts at which no path stopped are left out, and so are the
    /// paths that reached the cap.
    /// </summary>
    /// <exception cref="InvalidInputException">The rule is relative and the model's mean is 0.</exception>
    public static IReadOnlyList<StoppingTime> StoppingTimes(
        Model model, StoppingRule rule, RulePoint point, SimulationBudget budget,
        CancellationToken cancellation = default) =>
        StoppingTimesOf(model, rule, point, budget, cancellation);

    /// <inheritdoc cref="StoppingTimes"/>
    internal static IReadOnlyList<StoppingTime> StoppingTimesOf(
        Model model, ISweptProcedure procedure, RulePoint point, SimulationBudget budget,
        CancellationToken cancellation)
    {
        Dictionary<long, long> stops = [];
        void Count(long k) => stops[k] = stops.GetValueOrDefault(k) + 1;
        long replications = Spend(model, procedure, [point], budget, Count, cancellation)[0].Replications;
        return [.. stops.Keys.Order().Select(k => new StoppingTime(k, Tally.Proportion(stops[k], replications)))];
    }

    /// <summary>Simulates the points on shared paths, each until its own budget is met.</summary>
    internal static Tally[] Spend(
        Model model,
        ISweptProcedure procedure,
        IReadOnlyList<RulePoint> points,
        SimulationBudget budget,
        Action<long>? onStop,
        CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(budget);
        var tallies = new Tally[points.Count];

        // The cells that are not finished have all had the same paths, and so ask for the same next total.
        for (int[] open = [.. Enumerable.Range(0, points.Count)]; open is [int any, ..];)
        {
            (long done, long next) = (tallies[any].Replications, budget.NextTotal(tallies[any]));
            Pass pass = NewPass(model, procedure, [.. open.Select(cell => points[cell])], budget, onStop);
            foreach ((int cell, Tally more) in open.Zip(pass.Run(done, next - done, cancellation)))
                tallies[cell] += more;

            open = Array.FindAll(open, cell => budget.NextTotal(tallies[cell]) > next);
        }

        return tallies;
    }

    /// <summary>One pass over replications [first, first + count), with a tally for each point.</summary>
    internal static Tally[] Run(
        Model model,
        ISweptProcedure procedure,
        IReadOnlyList<RulePoint> points,
        SimulationBudget budget,
        long first,
        long count,
        CancellationToken cancellation = default) =>
        points.Count == 0 ? [] : NewPass(model, procedure, points, budget, null).Run(first, count, cancellation);

    /// <summary>
    /// The most cells that are worth one pass. Past 512 a sheet gains little, unless an observation takes a batch of
    /// draws, and its first cells are finished later.
    /// </summary>
    internal static int CellsPerPass(Model model, ISweptProcedure procedure) =>
        KernelRule(model, procedure) is { } rule ? Math.Min(512 * rule.BatchSize, 4096) : procedure.CellsPerPass;

    /// <summary>About how long <see cref="Run"/> takes on one core, to within a factor of about three.</summary>
    internal static double EstimateSeconds(
        Model model, ISweptProcedure procedure, IReadOnlyList<RulePoint> points, SimulationBudget budget,
        long replications)
    {
        int values = procedure.BatchSize * model.Measures.Count;
        (double perCellStep, double perStop) = KernelRule(model, procedure) is null
            ? (procedure.SecondsPerValue * values, procedure.SecondsPerRun)
            : (0.03e-9, 8e-9);
        double longest = 0, total = 0;
        foreach (RulePoint point in points)
        {
            double length = Math.Min(procedure.TypicalLength(model, point), budget.MaxObservations);
            (longest, total) = (Math.Max(longest, length), total + length);
        }

        // This allows for the smallest block, whose sixteen paths go on until the last of them stops.
        double draws = (longest + (3 * Math.Sqrt(longest)) + 4) * values;
        double perPath = (draws * model.SecondsPerDraw) + (total * perCellStep) + (points.Count * perStop);
        return Math.Max(replications, Sampler.Lanes) * perPath;
    }

    // The vector kernel serves the rules for a mean of one measure. All else goes to the general engine.
    private static StoppingRule? KernelRule(Model model, ISweptProcedure procedure) =>
        model is JointModel ? null : procedure as StoppingRule;

    private static Pass NewPass(
        Model model, ISweptProcedure procedure, IReadOnlyList<RulePoint> points, SimulationBudget budget,
        Action<long>? onStop)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(procedure);
        procedure.RequireSuits(model);
        return KernelRule(model, procedure) is { } rule
            ? LaneWidth.Widest.NewPass(new(model, rule, points, budget, onStop))
            : new GeneralPass(model, procedure, points, budget, onStop);
    }
}
