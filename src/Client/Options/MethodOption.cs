using System.CommandLine;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>--method</c>.</summary>
internal sealed class MethodOption() : TextOption(
    "--method", "auto|exact|simulate", "auto is exact where that applies, and simulates elsewhere. [default: auto]")
{
    /// <summary>
    /// The scenario for a method, where null stands for <c>auto</c>. Fails if the three do not go together.
    /// </summary>
    public static Scenario ScenarioFor(Model model, StoppingRule rule, Method? method, SimulationBudget budget)
    {
        model.RequireSuits(rule);
        if (method == Method.Simulate || (method is null && !ExactEngine.Applies(model, rule)))
            return Scenario.Simulated(model, rule, budget);

        // At a δ as large as σ only the model and the rule can be at fault.
        ExactEngine.RequireFeasible(
            model, rule, new(0.5, double.IsNormal(model.StandardDeviation) ? model.StandardDeviation : 1));
        return Scenario.Exact(model, rule);
    }

    /// <summary>Null for <c>auto</c>.</summary>
    public Method? Read(ParseResult parsed) => parsed.GetValue(this) is { } text ? MethodText.Parse(text) : null;
}
