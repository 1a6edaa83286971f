namespace Sweep.Statistics;

/// <summary>
/// The program of Singham and Schruben's (2012) §5: the least Ek* with coverage at or above the target and δ at most
/// δ°.
/// </summary>
/// <param name="levels">Finds levels at other δ, and confirms them.</param>
/// <param name="effort">How hard it works.</param>
/// <param name="smooth">
/// False where coverage is a step function, which has no multipliers. The answer is then η′.
/// </param>
internal sealed class CheapestRuleSearch(LevelSearch levels, Effort effort, bool smooth)
{
    // The feasible set is searched along its edge, at δ°·2^(−i/8): an octave at a time, while the cost still falls.
    private const int StepsPerOctave = 8;
    private const int MaxOctaves = 4;
    private const int MaxHalvings = 40;

    /// <summary>The answer, given η′ at δ°.</summary>
    public async Task<Optimum> Solve(Reading reading)
    {
        if (reading.Outcome == SearchOutcome.BudgetSpent)
            return await levels.Confirm(reading, effort);

        RulePoint naive = new(levels.Target, reading.Delta);
        if (reading.Outcome == SearchOutcome.Found)
            return await Compare(reading, naive);

        // Where any level will do, neither constraint binds, and no rule stops sooner than one with η → 0.
        Effort spent = levels.IsClearEdge(reading) ? effort.Pilot : effort;
        Optimum edge = await levels.Confirm(reading, spent) with { Naive = await Fresh(naive, spent) };
        return reading.Outcome == SearchOutcome.AnyLevel
            ? edge with { Cheapest = edge.Rule, Multipliers = new(default, default) }
            : edge;
    }

    private async Task<Optimum> Compare(Reading reading, RulePoint naive)
    {
        RulePoint[] stencil = smooth ? Multipliers.Stencil(reading.Value, reading.Delta, effort.IsExact) : [];
        RulePoint[] shrunk = await AtEqualCost(naive, reading);

        // One pass over the fresh paths serves all that follows, unless the feasible set must be searched.
        await levels.Cells.Get(effort.Fresh.Budget, [.. LevelSearch.Candidates(reading), .. stencil, naive, .. shrunk]);
        Optimum answer = await levels.Confirm(reading, effort);
        Multipliers? multipliers =
            smooth ? Multipliers.From(stencil, await levels.Cells.Get(effort.Fresh.Budget, stencil)) : null;
        Reading cheapest =
            !smooth || multipliers is { ConditionsHold: true } ? reading : await SearchFeasibleSet(reading);
        return answer with
        {
            Multipliers = multipliers,
            Cheapest = (await levels.Confirm(cheapest, effort)).Rule,
            Naive = await Fresh(naive, effort),
            SmallerDelta =
                await AtEqualCost(naive, cheapest) is [RulePoint smaller] ? await Fresh(smaller, effort) : null,
        };
    }

    private async Task<RuleCost?> Fresh(RulePoint point, Effort spent) =>
        RuleCost.Of(point, await levels.Cells.Get(spent.Fresh.Budget, point));

    // The naive level with the smaller δ that costs as much as the repaired rule; none if that is no dearer.
    private async Task<RulePoint[]> AtEqualCost(RulePoint naive, Reading repaired)
    {
        double tolerance = effort.IsExact && smooth ? 1e-7 : 3e-3;
        (double X, double Y) low = (0, await Excess(0)), high = low;
        if (low.Y >= -tolerance)
            return [];

        // Ek* grows at most about as δ⁻², so this step seldom overshoots by much.
        for (int i = 0; high.Y < 0 && i < MaxHalvings; i++)
        {
            double x = high.X + Math.Min(Math.Log(2), 0.02 - (0.6 * high.Y));
            (low, high) = (high, (x, await Excess(x)));
        }

        return high.Y < 0 ? [] : [Shrunk(await LineSearch.Root(Excess, low, high, tolerance))];

        RulePoint Shrunk(double x) => new(naive.Eta, naive.Delta * Math.Exp(-x));

        async Task<double> Excess(double x) =>
            Math.Log((await levels.Cells.Get(effort.Pilot.Budget, Shrunk(x))).ExpectedN.Value / repaired.ExpectedN);
    }

    private async Task<Reading> SearchFeasibleSet(Reading start)
    {
        List<Reading> edge = [start];
        int best;
        do
        {
            IEnumerable<int> steps = Enumerable.Range(edge.Count, StepsPerOctave);
            edge.AddRange(
                await levels.Across([.. steps.Select(step => (DeltaAt(step), (double?)edge[^1].Value))], effort));
            best = edge.Index().MinBy(reading => Cost(reading.Item)).Index;
        }
        while (best == edge.Count - 1 && edge.Count <= MaxOctaves * StepsPerOctave);

        if (!effort.IsExact)
        {
            Reading safe = best == 0 ? start : await levels.MakeSafe(edge[best], effort);
            return Cost(safe) < Cost(start) ? safe : start;
        }

        // Cost falls away from δ°, so even when δ° is the best point tried, a better one lies just inside it.
        double place = await LineSearch.Peak(
            async step => -Cost(await At(step)), Math.Max(0, best - 1), Math.Max(1e-2, best), best + 1, 1e-3);
        Reading refined = await At(place);
        return Cost(refined) < Cost(start) ? refined : start;

        double DeltaAt(double step) => start.Delta * Math.Pow(2, -step / StepsPerOctave);

        Task<Reading> At(double step) => levels.At(DeltaAt(step), effort, edge[best].Value);

        static double Cost(Reading reading) =>
            reading.Outcome is SearchOutcome.Found or SearchOutcome.AnyLevel
            ? reading.ExpectedN
            : double.PositiveInfinity;
    }
}
