using System.Security.Cryptography;
using System.Text;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A scenario that has been checked and bound to the code that computes its cells.</summary>
internal abstract class Engine
{
    /// <summary>Takes in <paramref name="identity"/> all that a result depends on, but the model and the point.</summary>
    protected Engine(Scenario scenario, Model model, string identity)
    {
        (Scenario, Model) = (scenario, model);
        Key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{identity} {model}")), 0, 16);
    }

    public Scenario Scenario { get; }

    public Model Model { get; }

    /// <summary>Equal for two scenarios exactly when their cells are interchangeable.</summary>
    public string Key { get; }

    /// <summary>The most cells that are scheduled together, and that share a pass if they are simulated.</summary>
    public abstract int CellsPerTile { get; }

    public static Engine For(Scenario scenario, Model model, AlgorithmVersions? versions = null)
    {
        (int exact, int simulate, int risk) = versions ?? AlgorithmVersions.Current;
        return (scenario.Method, scenario.Budget?.ToSimulationBudget()) switch
        {
            (Method.Exact, null) => new RenewalEngine(scenario, model, StoppingRule.Parse(scenario.Rule), exact),
            (Method.Simulate, { } budget) =>
                new CoverageEngine(scenario, model, StoppingRule.Parse(scenario.Rule), budget, simulate),
            (Method.Risk, { Replications: not null } budget) =>
                new RiskEngine(scenario, model, RiskRule.Parse(scenario.Rule), budget, risk),
            _ => throw new InvalidInputException(
                "An exact sheet takes no budget, a simulated one needs one, and a sheet of risks needs replications."),
        };
    }

    /// <summary>Refuses a point that is not one of this kind of sheet.</summary>
    public virtual void RequireValid(CellPoint point) => _ = Rule(point);

    /// <summary>Refuses a point that is too dear to compute.</summary>
    public abstract void RequireFeasible(CellPoint point);

    /// <summary>About how long one thread takes over these cells together.</summary>
    public abstract double EstimateSeconds(IReadOnlyList<CellPoint> points);

    /// <summary>The cell that a stored record stands for.</summary>
    public abstract Cell Read(CellPoint point, string record);

    protected static RulePoint Rule(CellPoint point) => new(point.Eta, point.Delta);
}
