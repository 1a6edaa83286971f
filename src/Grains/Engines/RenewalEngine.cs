using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Exact cells. A record is coverage, its bound, Ek*, its bound and the deviation of k*.</summary>
internal sealed class RenewalEngine(Scenario scenario, Model model, StoppingRule rule, int version)
    : Engine(scenario, model, $"exact/{version} {rule.Identity}")
{
    public override int CellsPerTile => 1024;

    public override void RequireFeasible(CellPoint point) => ExactEngine.RequireFeasible(Model, rule, Rule(point));

    public double EstimateSeconds(CellPoint point) => ExactEngine.EstimateSeconds(Model, rule, Rule(point));

    public override double EstimateSeconds(IReadOnlyList<CellPoint> points) => points.Sum(EstimateSeconds);

    public string Compute(CellPoint point, CancellationToken cancellation)
    {
        RulePerformance result = ExactEngine.Evaluate(Model, rule, Rule(point), cancellation);
        (Estimate coverage, Estimate expectedN) = (result.Coverage, result.ExpectedN);
        return Fields.Join(coverage.Value, coverage.Error, expectedN.Value, expectedN.Error, result.SdN);
    }

    public override Cell Read(CellPoint point, string record)
    {
        double[] fields = Fields.Split<double>(record);
        RulePerformance result = new(new(fields[0], fields[1]), new(fields[2], fields[3]), fields[4]);
        return new(point.Eta, point.Delta) { Performance = result };
    }
}
