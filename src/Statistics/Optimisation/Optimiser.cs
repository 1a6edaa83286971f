namespace Sweep.Statistics;

/// <summary>Finds the nominal level that really delivers a target coverage, for one model and rule.</summary>
/// <param name="sweepCase">The model and rule, with the paths of a search's last stage if they are simulated.</param>
/// <param name="cells">Where cells come from.</param>
/// <param name="run">Where the computing that is not cells takes place.</param>
internal sealed class Optimiser(SweepCase sweepCase, CellCache cells, ComputeRunner run)
{
    /// <summary>Gives a level to within about 0.001, in a few seconds.</summary>
    public const long DefaultReplications = 1_000_000;

    // With fewer misses or fewer hits than this among the paths, a confidence interval means little.
    private const int MinEvents = 10;

    /// <summary>
    /// Guards a target. Nearer to 0 or 1, the exact engine's error would be a large part of the distance.
    /// </summary>
    public static double RequireTarget(double value, string name) =>
        Require.Between(Require.Level(value, name), 1e-6, 0.99999999, name);

    /// <summary>
    /// Refuses a question that cannot be answered, or returns about how many seconds it takes one thread.
    /// </summary>
    public static double Review(SweepCase sweepCase, double target, double? delta)
    {
        (Model model, ISweptProcedure rule, SimulationBudget? budget) = sweepCase;
        if (!sweepCase.HasEtaAndDelta)
            throw new InvalidInputException($"The rule {rule} has no level η and precision δ to search over.");

        rule.RequireSuits(model);
        DeltaRange range = new(model, rule, RequireTarget(target, "target"), budget is null);
        if (sweepCase.IsCounted)
            return CountedLevels.Review((BernoulliModel)model, (StoppingRule)rule, target, delta);

        RulePoint hardest = new(Logit.ToLevel(Logit.Of(target) + 1), delta ?? range.At(range.FirstLow));
        Effort effort = Effort.Of(budget, target);
        if (IsHopeless(model, rule, effort, target, delta))
            return 0;
        SweepCase cells = new(model, rule, effort.Budget);
        if (cells.IsExact)
            cells.RequireFeasible(hardest);

        return (cells.IsExact ? 25 : 3) * cells.EstimateSeconds([hardest]);
    }

    /// <summary><see cref="EtaPrime"/> at this δ; without one, <see cref="EtaHat"/>.</summary>
    public Task<Optimum> Solve(double target, double? delta, params IReadOnlyList<double> pricedAt) =>
        delta is { } given ? EtaPrime(target, given) : EtaHat(target, pricedAt);

    /// <summary>η′ at this δ, and the cheapest rule with a δ no larger.</summary>
    public async Task<Optimum> EtaPrime(double target, double delta)
    {
        (Model model, ISweptProcedure rule, SimulationBudget? budget) = sweepCase;
        Effort effort = Effort.Of(budget, target);
        if (IsHopeless(model, rule, effort, target, delta))
            return new(target, delta, SearchOutcome.BudgetSpent, NominalLevel.None);

        LevelSearch levels = new(cells, target, model.IsDiscrete);
        Reading reading = await (sweepCase.IsCounted
            ? new CountedLevels((BernoulliModel)model, (StoppingRule)rule, target, cells, run).At(delta)
            : levels.At(delta, effort));
        return await new CheapestRuleSearch(levels, effort, smooth: !sweepCase.IsCounted).Solve(reading);
    }

    /// <summary>η̂, and what the rule with that level costs at each of some δ.</summary>
    public async Task<Optimum> EtaHat(double target, params IReadOnlyList<double> pricedAt)
    {
        (Model model, ISweptProcedure rule, SimulationBudget? budget) = sweepCase;
        Effort effort = Effort.Of(budget, target);
        if (IsHopeless(model, rule, effort, target, null))
            return new(target, null, SearchOutcome.BudgetSpent, NominalLevel.None);

        LevelSearch levels = new(cells, target, model.IsDiscrete);
        DeltaRange range = new(model, rule, target, effort.IsExact);
        Reading? limit = await SmallDeltaLimit.Find(model, rule, levels, effort, range);
        Optimum answer = await (sweepCase.IsCounted
            ? new CountedWorstCase((BernoulliModel)model, (StoppingRule)rule, target, cells, run).Solve(limit!)
            : new WorstCaseSearch(levels, effort, range, model.IsDiscrete).Solve(limit));

        RulePoint[] points =
            answer.Level.Value is { } eta ? [.. pricedAt.Select(delta => new RulePoint(eta, delta))] : [];
        RulePerformance[] priced = await cells.Get(effort.Pilot.Fresh.Budget, points);
        return answer with { Prices = [.. points.Zip(priced, RuleCost.Of).OfType<RuleCost>()] };
    }

    // Too few paths to see the target, or paths so long that running each of them to the cap would show nothing.
    private static bool IsHopeless(Model model, ISweptProcedure rule, Effort effort, double target, double? delta) =>
        effort.Budget is { } paths
        && (paths.Ceiling * Math.Min(target, 1 - target) < MinEvents - 1e-9
            || rule.EarliestStop >= paths.MaxObservations
            || (delta is { } given && rule.TypicalLength(model, new(target, given)) > 4.0 * paths.MaxObservations));
}
