namespace Sweep.Statistics.Tests;

/// <summary>An optimiser whose store is a list, and whose cells come straight from the engines or from a formula.</summary>
internal sealed class Bench(string model = "normal", string rule = "textbook", SimulationBudget? budget = null)
{
    private readonly Model _model = Model.Parse(model);
    private readonly StoppingRule _rule = StoppingRule.Parse(rule);

    public Bench(string model, string rule, long replications)
        : this(model, rule, SimulationBudget.OfReplications(replications))
    {
    }

    public List<KnownCell> Store { get; } = [];

    /// <summary>Coverage and Ek* in place of the engines'.</summary>
    public Func<RulePoint, (double Coverage, double ExpectedN)>? Formula { get; init; }

    /// <summary>A new optimiser that starts from all that has been computed so far.</summary>
    public Optimiser Optimiser => new(_model, _rule, budget, new([.. Store], Evaluate));

    public Task<RulePerformance[]> Evaluate(SimulationBudget? paths, IReadOnlyList<RulePoint> points)
    {
        RulePerformance[] cells = Formula is not null ? [.. points.Select(Formula).Select(cell => Made(cell, paths))]
            : paths is null ? [.. points.Select(point => ExactEngine.Evaluate(_model, _rule, point))]
            : [.. MonteCarlo.Run(_model, _rule, points, paths, 0, paths.Ceiling).Select(tally => tally.ToPerformance())];
        Store.AddRange(points.Zip(cells, (point, cell) => new KnownCell(paths, point, cell)));
        return Task.FromResult(cells);
    }

    private static RulePerformance Made((double Coverage, double ExpectedN) cell, SimulationBudget? paths) =>
        new(new(cell.Coverage, 1e-12), new(cell.ExpectedN, 1e-10), 0, paths?.Ceiling ?? 0);
}
