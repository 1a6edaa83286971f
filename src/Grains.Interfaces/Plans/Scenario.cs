using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>All of a cell's identity but its point: what the cells of one sheet have in common.</summary>
/// <param name="Model">The model, as <see cref="Statistics.Model.ToString"/> writes it.</param>
/// <param name="Rule">The rule, as its own <c>ToString</c> writes it.</param>
/// <param name="Method">How its cells are computed.</param>
/// <param name="Budget">How much to simulate; null if the method is exact.</param>
[GenerateSerializer, Immutable, Alias("scenario")]
internal sealed record Scenario(
    [property: Id(0)] string Model,
    [property: Id(1)] string Rule,
    [property: Id(2)] Method Method,
    [property: Id(3)] Budget? Budget)
{
    public static Scenario Exact(Model model, StoppingRule rule) =>
        new(model.ToString(), rule.ToString(), Method.Exact, null);

    public static Scenario Simulated(Model model, StoppingRule rule, SimulationBudget budget) =>
        new(model.ToString(), rule.ToString(), Method.Simulate, Budget.Of(budget));

    public static Scenario Risk(Model model, RiskRule rule, SimulationBudget budget) =>
        new(model.ToString(), rule.ToString(), Method.Risk, Budget.Of(budget));
}
