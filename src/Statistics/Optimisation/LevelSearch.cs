namespace Sweep.Statistics;

/// <summary>η′(target, δ): the least nominal level from which every higher one covers at least the target.</summary>
/// <param name="cells">Where cells come from.</param>
/// <param name="target">The true coverage that is wanted.</param>
/// <param name="discrete">Whether outputs can tie, so that coverage may fall as η rises.</param>
internal sealed class LevelSearch(CellCache cells, double target, bool discrete)
{
    /// <summary>The standard errors on either side in a 95% confidence interval.</summary>
    public const double Z95 = 1.959964;

    // An exact level is refined until its coverage is above the target by at most twice this.
    private const double CoverageTolerance = 1e-11;

    // A pilot search settles that no level suffices if its best coverage is this many standard errors short.
    private const double ClearErrors = 6;

    // Search and confirmation each have their own error, so their difference has √2 standard errors: this is 3 of
    // those.
    private const double AllowedShortfall = 4.25;

    public CellCache Cells => cells;

    public double Target => target;

    /// <summary>η′ at one δ, with the full effort spent only near where a guess or a pilot have put it.</summary>
    public async Task<Reading> At(double delta, Effort effort, double? guess = null)
    {
        if (effort.IsExact)
            return await Polish((await Across([(delta, guess)], effort))[0]);

        if (guess is null)
        {
            Reading pilot = (await Across([(delta, null)], effort.Pilot))[0];
            if (IsClearEdge(pilot))
                return pilot;

            guess = pilot.Value;
        }

        return await MakeSafe((await Across([(delta, guess)], effort))[0], effort);
    }

    /// <summary>Moves a simulated crossing on discrete data past the last level above it that falls short.</summary>
    public async Task<Reading> MakeSafe(Reading crossing, Effort effort) =>
        discrete && crossing.Outcome is SearchOutcome.Found or SearchOutcome.AnyLevel
            ? await new UpwardCheck(cells, effort.Budget, crossing)
                .Run(target - Margin(effort), target, target + Margin(effort))
            : crossing;

    /// <summary>
    /// A level at which coverage crosses the target at each of several δ, interpolated on the lattice. Each round's
    /// points, at every δ, are asked for together.
    /// </summary>
    public async Task<Reading[]> Across(IReadOnlyList<(double Delta, double? Guess)> columns, Effort effort)
    {
        double margin = Margin(effort);
        double[] coverages = effort.IsExact ? [target] : [target - margin, target, target + margin];
        Crossing[][] searches =
        [
            .. columns.Select(column => Array.ConvertAll(
                coverages,
                coverage => new Crossing(coverage, column.Delta, effort, cells.Guides(column.Delta)))),
        ];

        await Run(
            effort, searches.Zip(columns).SelectMany(pair => Start(pair.First, pair.Second.Delta, pair.Second.Guess)));
        while (searches.SelectMany(column => column).Where(search => !search.IsDone).ToArray() is { Length: > 0 } open)
            await Run(effort, open.Select(search => (search, search.Next())));

        // Guides that settled a search count as reused.
        IEnumerable<KnownCell> evidence = searches.SelectMany(column => column).SelectMany(search => search.Evidence);
        await cells.Get(effort.Budget, [.. evidence.Select(cell => cell.Point)]);
        return [.. searches.Select(column => Read(column, coverages))];
    }

    /// <summary>
    /// Whether a pilot found no level, or ran into the cap, so plainly that more paths would add nothing.
    /// </summary>
    public bool IsClearEdge(Reading pilot) =>
        pilot.Outcome == SearchOutcome.BudgetSpent
        || (pilot is { Outcome: SearchOutcome.NoLevel, Evidence: [{ Performance: var top }] }
            && Crossing.CoverageUpperBound(top) + (ClearErrors * top.Coverage.Error) < target);

    /// <summary>
    /// The points whose cells <see cref="Confirm"/> needs: the level, and the next one up on the lattice.
    /// </summary>
    public static RulePoint[] Candidates(Reading reading)
    {
        if (reading.Outcome != SearchOutcome.Found)
            return [reading.Evidence[0].Point];

        RulePoint level = new(Logit.ToLevel(reading.Value), reading.Delta);
        return reading.Evidence is [{ Budget: not null }, KnownCell above] ? [level, above.Point] : [level];
    }

    /// <summary>The answer for a reading, with its coverage and cost on paths that the search has not seen.</summary>
    public async Task<Optimum> Confirm(Reading reading, Effort effort)
    {
        Optimum answer = new(target, reading.Delta, reading.Outcome, reading.ToLevel());
        if (reading.Outcome == SearchOutcome.BudgetSpent)
            return answer;

        RulePoint[] points = Candidates(reading);
        SimulationBudget? budget = effort.Fresh.Budget;
        RulePerformance[] fresh = await cells.Get(budget, points);
        if (budget is null)
            return answer with { Rule = RuleCost.Of(points[0], fresh[0]) };

        // Coverage may be far from straight between two levels of the lattice, so the upper one is the second choice.
        double slack = AllowedShortfall * effort.StandardError(target);
        int passed = Array.FindIndex(fresh, cell => reading.Outcome == SearchOutcome.NoLevel
            ? cell.Coverage.Value < target + slack
            : cell.Coverage.Value >= target - slack);
        int chosen = Math.Max(passed, 0);
        double eta = points[chosen].Eta;
        return answer with
        {
            Level = passed > 0
                ? answer.Level with { Value = eta, High = answer.Level.High < eta ? eta : answer.Level.High }
                : answer.Level,
            Rule = RuleCost.Of(points[chosen], fresh[chosen]),
            Confirmation = new(budget.Seed, budget.Ceiling, passed >= 0),
        };
    }

    private static (double Logit, double ExpectedN) Interpolate(KnownCell[] evidence, double coverage)
    {
        if (evidence is [{ Performance: var end }])
        {
            double edge = end.Coverage.Value >= coverage ? double.NegativeInfinity
                : Crossing.CoverageUpperBound(end) < coverage ? double.PositiveInfinity
                : double.NaN;
            return (edge, end.ExpectedN.Value);
        }

        (KnownCell below, KnownCell above) = (evidence[0], evidence[1]);
        double share = above.Performance.Capped + below.Performance.Capped > 0
            ? double.NaN
            : Logit.Share(below.Performance, above.Performance, coverage);
        return (
            double.Lerp(Logit.Of(below.Point.Eta), Logit.Of(above.Point.Eta), share),
            double.Lerp(below.Performance.ExpectedN.Value, above.Performance.ExpectedN.Value, share));
    }

    private static Reading Read(Crossing[] column, double[] coverages)
    {
        KnownCell[] evidence = column[column.Length / 2].Evidence;
        (double logit, double expectedN) = Interpolate(evidence, coverages[column.Length / 2]);
        double low = Interpolate(column[0].Evidence, coverages[0]).Logit;
        double high = Interpolate(column[^1].Evidence, coverages[^1]).Logit;
        return new(evidence[0].Point.Delta, logit, Math.Min(low, logit), Math.Max(high, logit), expectedN, evidence);
    }

    // The confidence interval holds the levels whose coverage is within this of the target.
    private double Margin(Effort effort) =>
        Math.Min(Z95 * effort.StandardError(target), 0.99 * Math.Min(target, 1 - target));

    private IEnumerable<(Crossing, RulePoint[])> Start(Crossing[] column, double delta, double? guess)
    {
        Crossing[] open = Array.FindAll(column, search => !search.IsDone);
        double start = (open.Length > 0 ? cells.Hint(delta, target) : null)
            ?? (guess is null or double.NaN ? Logit.Of(target) : guess.Value);
        return open.Select(search => (search, search.Around(start)));
    }

    private async Task Run(Effort effort, IEnumerable<(Crossing Search, RulePoint[] Points)> round)
    {
        (Crossing Search, RulePoint Point)[] asked =
            [.. round.SelectMany(wish => wish.Points.Select(point => (wish.Search, point)))];
        RulePerformance[] results = await cells.Get(effort.Budget, [.. asked.Select(ask => ask.Point)]);
        for (int i = 0; i < asked.Length; i++)
            asked[i].Search.Record(asked[i].Point, results[i]);
    }

    private async Task<Reading> Polish(Reading reading)
    {
        if (reading.Evidence is not [KnownCell below, KnownCell above])
            return reading;

        (double X, double Y) low = (Logit.Of(below.Point.Eta), Miss(below.Performance));
        (double X, double Y) high = (Logit.Of(above.Point.Eta), Miss(above.Performance));
        double logit = await LineSearch.Root(async x => Miss(await Cell(x)), low, high, CoverageTolerance);
        RulePerformance cell = await Cell(logit);
        double error =
            (Math.Abs(cell.Coverage.Value - target) + cell.Coverage.Error) * (high.X - low.X) / (high.Y - low.Y);
        return reading with
        {
            Value = logit,
            Low = logit - error,
            High = logit + error,
            ExpectedN = cell.ExpectedN.Value,
        };

        double Miss(RulePerformance tried) => tried.Coverage.Value - (target + CoverageTolerance);

        Task<RulePerformance> Cell(double x) => cells.Get(null, new RulePoint(Logit.ToLevel(x), reading.Delta));
    }
}
