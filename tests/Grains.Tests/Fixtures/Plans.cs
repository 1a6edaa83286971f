using Sweep.Statistics;

namespace Sweep.Grains.Tests;

/// <summary>Small plans, and what the engines alone make of them.</summary>
internal static class Plans
{
    public static readonly Model Normal = Model.Parse("normal");

    public static double[] Axis(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(first, last, i / (count - 1.0)))];

    public static SweepPlan Exact(double[] etas, double[] deltas) =>
        new([new(Scenario.Exact(Normal, StoppingRule.Textbook), etas, deltas)]);

    public static SweepPlan Simulated(
        double[] etas,
        double[] deltas,
        SimulationBudget budget,
        string model = "exponential",
        string rule = "textbook") =>
        new([new(Scenario.Simulated(Model.Parse(model), StoppingRule.Parse(rule), budget), etas, deltas)]);

    /// <summary>Each cell computed on its own, on this thread, with no grain and no store.</summary>
    public static Cell[] Alone(SweepPlan plan) =>
    [
        .. from sheet in plan.Sheets
           from eta in sheet.Etas
           from delta in sheet.Deltas
           select Alone(sheet.Scenario, eta, delta),
    ];

    public static (long Computed, long Reused, long Failed) Counts(this SweepStatus status) =>
        (status.Computed, status.Reused, status.Failed);

    private static Cell Alone(Scenario scenario, double eta, double delta)
    {
        (Model model, StoppingRule rule) = (Model.Parse(scenario.Model), StoppingRule.Parse(scenario.Rule));
        return new(eta, delta)
        {
            Performance = scenario.Budget is { } budget
                ? MonteCarlo.Evaluate(model, rule, new(eta, delta), budget.ToSimulationBudget())
                : ExactEngine.Evaluate(model, rule, new(eta, delta)),
        };
    }
}
