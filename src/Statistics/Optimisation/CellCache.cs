namespace Sweep.Statistics;

/// <summary>Computes cells of one model and rule: exactly if the budget is null, and else on shared paths.</summary>
internal delegate Task<RulePerformance[]> CellEvaluator(SimulationBudget? budget, IReadOnlyList<RulePoint> points);

/// <summary>
/// The cells that the searches have asked for, and their guides: cells that earlier sweeps stored, from which a search
/// guesses where to start.
/// </summary>
internal sealed class CellCache
{
    // Guides give a hint only if their ln δ is within the first of these, and their logits at most the second apart.
    private const double NearestColumn = 0.1;
    private const double WidestBracket = 1;

    private readonly CellEvaluator _evaluate;
    private readonly Dictionary<double, KnownCell[]> _guidesByDelta;
    private readonly Dictionary<RulePoint, RulePerformance> _unusedGuides;
    private readonly Dictionary<(SimulationBudget?, RulePoint), RulePerformance> _used = [];

    /// <param name="guides">Stored cells of a case that <see cref="TakesGuides"/>; none for any other.</param>
    /// <param name="evaluate">Gives every other cell.</param>
    public CellCache(IReadOnlyCollection<KnownCell> guides, CellEvaluator evaluate)
    {
        _evaluate = evaluate;
        _unusedGuides = guides.ToDictionary(cell => cell.Point, cell => cell.Performance);
        _guidesByDelta = guides
            .GroupBy(cell => cell.Point.Delta)
            .ToDictionary(column => column.Key, column => column.OrderBy(cell => cell.Point.Eta).ToArray());
    }

    /// <summary>How many of the guides the searches have used.</summary>
    public long Reused { get; private set; }

    /// <summary>
    /// Whether a search finds the same level wherever it starts. That needs a coverage that never falls as η rises,
    /// which is certain only for the exact coverage of mean ± δ on normal data.
    /// </summary>
    public static bool TakesGuides(SweepCase sweepCase) =>
        sweepCase is { IsExact: true, Model: NormalModel, Procedure: StoppingRule { Interval: IntervalKind.Delta } };

    public async Task<RulePerformance> Get(SimulationBudget? budget, RulePoint point) =>
        (await Get(budget, [point]))[0];

    /// <summary>The cells at these points. Those that are lacking are asked for together.</summary>
    public async Task<RulePerformance[]> Get(SimulationBudget? budget, IReadOnlyList<RulePoint> points)
    {
        RulePoint[] lacking = [.. points.Distinct().Where(point => !Use(budget, point))];
        if (lacking.Length > 0)
        {
            foreach ((RulePoint point, RulePerformance cell) in lacking.Zip(await _evaluate(budget, lacking)))
                _used[(budget, point)] = cell;
        }

        return [.. points.Select(point => _used[(budget, point)])];
    }

    /// <summary>The guides at one δ, by rising η.</summary>
    public IReadOnlyList<KnownCell> Guides(double delta) => _guidesByDelta.GetValueOrDefault(delta, []);

    /// <summary>The logit of the η at which guides near this δ reach a coverage; null if none do.</summary>
    public double? Hint(double delta, double coverage)
    {
        var brackets = _guidesByDelta
            .Select(column => (Distance: Math.Abs(Math.Log(column.Key / delta)), Cells: column.Value))
            .Where(column => column.Distance <= NearestColumn)
            .OrderBy(column => column.Distance)
            .SelectMany(column => column.Cells.Zip(column.Cells.Skip(1)))
            .Where(pair => Brackets(pair.First, pair.Second, coverage))
            .Take(1);
        if (brackets.ToArray() is not [(KnownCell low, KnownCell high)])
            return null;

        Use(null, low.Point);
        Use(null, high.Point);
        double share = Logit.Share(low.Performance, high.Performance, coverage);
        return double.Lerp(Logit.Of(low.Point.Eta), Logit.Of(high.Point.Eta), share);
    }

    private static bool Brackets(KnownCell below, KnownCell above, double coverage) =>
        below.Performance.Coverage.Value < coverage && coverage <= above.Performance.Coverage.Value
        && Logit.Of(above.Point.Eta) - Logit.Of(below.Point.Eta) <= WidestBracket;

    private bool Use(SimulationBudget? budget, RulePoint point)
    {
        if (_unusedGuides.Remove(point, out RulePerformance? stored))
        {
            _used[(budget, point)] = stored;
            Reused++;
        }

        return _used.ContainsKey((budget, point));
    }
}
