namespace Sweep.Statistics;

/// <summary>Finds the nominal level that really delivers a target coverage, for one model and rule.</summary>
/// <param name="model">The data.</param>
/// <param name="rule">The rule.</param>
/// <param name="budget">The paths of the last stage of a search, and of its confirmation; null for exact cells.</param>
/// <param name="cells">Where cells come from.</param>
internal sealed class Optimiser(Model model, StoppingRule rule, SimulationBudget? budget, CellCache cells)
{
    /// <summary>A tenth of a second to a few seconds a question, for a level within about 0.0005.</summary>
    public const long DefaultReplications = 1_000_000;

    // With fewer misses or fewer hits than this among the paths, a confidence interval means little.
    private const int FewestEvents = 10;

    /// <summary>Guards a target. Nearer to 0 or 1, the exact engine's error would be a large part of the distance.</summary>
    public static double RequireTarget(double value, string name) =>
        Require.Between(Require.Level(value, name), 1e-6, 0.99999999, name);

    /// <summary>Refuses a question that cannot be answered, or returns about how many seconds it takes one thread.</summary>
    public static double Review(Model model, StoppingRule rule, SimulationBudget? budget, double target, double? delta)
    {
        model.RequireSuits(rule);
        DeltaRange range = new(model, rule, RequireTarget(target, "target"), budget is null);
        RulePoint hardest = new(Logit.ToLevel(Logit.Of(target) + 1), delta ?? range.At(range.FirstLow));
        if (Effort.Of(budget, target).Budget is { } paths)
            return IsHopeless(model, rule, paths, target, delta) ? 0 : 4 * MonteCarlo.EstimateSeconds(model, rule, [hardest], paths, paths.Ceiling);

        ExactEngine.RequireFeasible(model, rule, hardest);
        return 25 * ExactEngine.EstimateSeconds(model, rule, hardest);
    }

    /// <summary>η′ and the cheapest rule at this δ; without one, η̂.</summary>
    public async Task<Optimum> Solve(double target, double? delta)
    {
        Effort effort = Effort.Of(budget, target);
        if (effort.Budget is { } paths && IsHopeless(model, rule, paths, target, delta))
            return new(target, delta, SearchOutcome.BudgetSpent, NominalLevel.None);

        LevelSearch levels = new(cells, target);
        if (delta is { } given)
            return await new CheapestRuleSearch(levels, effort).Solve(given);

        DeltaRange range = new(model, rule, target, effort.IsExact);
        return await new WorstCaseSearch(levels, effort, range).Solve(await SmallDeltaLimit.Find(model, rule, levels, effort, range));
    }

    // Too few paths to see the target, or paths so long that running each of them to the cap would show nothing.
    private static bool IsHopeless(Model model, StoppingRule rule, SimulationBudget budget, double target, double? delta) =>
        budget.Ceiling * Math.Min(target, 1 - target) < FewestEvents - 1e-9
        || DeltaRange.EarliestStop(rule) >= budget.MaxObservations
        || (delta is { } given && PathLength.Guess(model, rule, new(target, given)) > 4.0 * budget.MaxObservations);
}
