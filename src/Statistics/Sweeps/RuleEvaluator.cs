namespace Sweep.Statistics;

/// <summary>
/// Finds what a procedure really delivers on a model: at one point, over a grid, or the nominal level that gives a
/// target coverage. It works on the calling thread, and stores nothing.
/// </summary>
/// <example>
/// <code>
/// RuleEvaluator evaluator = new(Model.Parse("exponential"), StoppingRule.Textbook);
/// double? level = evaluator.EtaHat(target: 0.9).Eta;
/// </code>
/// </example>
public sealed class RuleEvaluator
{
    private static readonly SimulationBudget DefaultBudget =
        SimulationBudget.OfReplications(SimulationBudget.DefaultReplications);

    private readonly SweepCase _case;

    /// <summary>Pairs a model with a procedure.</summary>
    /// <param name="model">A built-in model, or a <see cref="CustomModel"/>.</param>
    /// <param name="procedure">A built-in rule, or your own.</param>
    /// <param name="budget">
    /// How much to simulate. Without one, results are exact wherever that is possible and affordable, and otherwise
    /// from 100,000 paths.
    /// </param>
    /// <exception cref="InvalidInputException">The procedure has no meaning on this model.</exception>
    public RuleEvaluator(Model model, IProcedure procedure, SimulationBudget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(procedure);
        _case = SweepCase.Choose(
            model, ISweptProcedure.Of(procedure), exact: budget is null ? null : false, budget ?? DefaultBudget);
    }

    /// <summary>The coverage and the cost at one point.</summary>
    /// <exception cref="InvalidInputException">The point is too dear to compute.</exception>
    public RulePerformance Evaluate(RulePoint point, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(point);
        SweepCase chosen =
            _case.OrSimulated(DefaultBudget, each => new Sheet(each, [point.Row], [point.Column]).RoughSeconds());
        chosen.RequireFeasible(point);
        return chosen.Evaluate([point], cancellation)[0];
    }

    /// <summary>
    /// The coverage and the cost at every pair of η and δ, with δ running fastest. Simulated cells share their paths,
    /// and each has the result that it would have alone.
    /// </summary>
    /// <exception cref="InvalidInputException">A value is out of range, or a cell is too dear to compute.</exception>
    public IReadOnlyList<(RulePoint Point, RulePerformance Performance)> EvaluateGrid(
        IEnumerable<double> etas, IEnumerable<double> deltas, CancellationToken cancellation = default)
    {
        Sheet sheet = Sheet.Over(_case, [.. etas], [.. deltas]);
        RulePoint[] points = sheet.Points();
        SweepCase chosen = points is []
            ? _case
            : _case.OrSimulated(DefaultBudget, each => (sheet with { Case = each }).RoughSeconds());
        Array.ForEach(points, chosen.RequireFeasible);
        return [.. points.Zip(chosen.Evaluate(points, cancellation))];
    }

    /// <summary>
    /// η′: the least nominal level from which every higher one covers at least the target, at this δ.
    /// </summary>
    /// <exception cref="InvalidInputException">A value is out of range, or the procedure has no η and δ.</exception>
    public LevelResult EtaPrime(double target, double delta, CancellationToken cancellation = default) =>
        Search(target, delta, cancellation);

    /// <summary>η̂: the nominal level that covers at least the target at every δ.</summary>
    /// <exception cref="InvalidInputException">The target is out of range, or the procedure has no η and δ.</exception>
    public LevelResult EtaHat(double target, CancellationToken cancellation = default) =>
        Search(target, null, cancellation);

    // Every task of this search completes synchronously, so GetResult does not block.
    private LevelResult Search(double target, double? delta, CancellationToken cancellation)
    {
        SweepCase chosen = _case.OrSimulated(DefaultBudget, each => Optimiser.Review(each, target, delta));
        Optimiser.Review(chosen, target, delta);
        CellCache cells = new(
            [], (budget, points) => Task.FromResult((chosen with { Budget = budget }).Evaluate(points, cancellation)));
        Optimiser optimiser = new(chosen, cells, work => Task.FromResult(work(cancellation)));
        return new(optimiser.Solve(target, delta).GetAwaiter().GetResult());
    }
}
