using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Cells of risk, whose δ is a cost. Their sums are the fields of a <see cref="RiskTally"/>, in order.</summary>
internal sealed class RiskEngine(Scenario scenario, Model model, RiskRule rule, SimulationBudget budget, int version)
    : SimulationEngine(scenario, model, budget, $"risk/{version} {rule}")
{
    /// <summary>Costs gain nothing from sharing a pass.</summary>
    public override int CellsPerTile => 1;

    protected override int Terms => 7;

    public override void RequireValid(CellPoint point)
    {
        Require.Between(point.Eta, 0, 0, "The eta of a sheet of risks");
        Require.Positive(point.Delta, "cost");
    }

    public override void RequireFeasible(CellPoint point) => RiskSimulation.RequireFeasible(Model, rule, point.Delta);

    public override double EstimateSeconds(IReadOnlyList<CellPoint> points, long replications) =>
        points.Sum(point => RiskSimulation.EstimateSeconds(Model, rule, point.Delta, replications));

    public override Sums[] Run(Block block, CancellationToken cancellation) => Array.ConvertAll(block.Points, point =>
    {
        RiskTally t = RiskSimulation.Run(Model, rule, point.Delta, Budget, block.First, block.Count, cancellation);
        return new Sums([t.Replications, t.Capped, t.SumN, t.SumSquaredN, t.SumTicks, t.SumSquaredTicks, t.SumTicksByN]);
    });

    public override long Observations(Sums tally) => ToTally(tally.Terms!).SumN;

    public override Cell Read(CellPoint point, Sums tally) =>
        new(point.Eta, point.Delta) { Risk = ToTally(tally.Terms!).ToPerformance(Model, rule, point.Delta) };

    private static RiskTally ToTally(Int128[] terms) =>
        new((long)terms[0], (long)terms[1], (long)terms[2], terms[3], terms[4], terms[5], terms[6]);
}
