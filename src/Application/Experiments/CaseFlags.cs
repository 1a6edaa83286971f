using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// The flags that say what is swept or searched. They are only declared here: their values are read by the code that
/// reads the keys of an experiment file.
/// </summary>
internal static class CaseFlags
{
    public static Flag Title { get; } = new("title", "TEXT", "The sweep's name, in lists and on its report.");

    public static IReadOnlyList<Flag> ForRun { get; } =
    [
        Model(),
        Range("eta", "The nominal levels.", DefaultGrid.EtaRange),
        Range("delta", "The half-widths to reach.", $"{DefaultGrid.DeltaRange} × σ"),
        .. Settings(BudgetText.Default),
        Range("cost", $"The costs of one output, for --rule {RiskRule.Name}.", DefaultGrid.CostRange),
        Title,
    ];

    public static IReadOnlyList<Flag> ForOptimize { get; } =
    [
        Range("target", "The true coverage that you want."),
        Range("delta", "The half-width to reach. Without it, the level holds at every δ."),
        Model(),
        .. Settings(OptimizeSettings.DefaultBudget),
    ];

    public static Flag Model(string fallback = CaseSettings.DefaultModel) => new(
        "model",
        "MODEL",
        "The data, as NAME or NAME:KEY=VALUE,…; repeatable. Names: "
            + $"{string.Join(", ", ModelCatalogue.Names)}. [default: {fallback}]")
    {
        IsRepeatable = true,
    };

    /// <summary>A flag whose value is a <see cref="NumberRange"/>. Repeating the flag adds values.</summary>
    public static Flag Range(string key, string description, string? fallback = null) => new(
        key,
        "RANGE",
        $"{description} A number, a list A,B or START:STOP:COUNT[:log]."
            + (fallback is null ? "" : $" [default: {fallback}]"))
    {
        IsRepeatable = true,
    };

    public static Flag[] Budget(SimulationBudget fallback) =>
    [
        new(BudgetText.Replications, "N", $"Simulate N paths. [default: {fallback.Replications}]"),
        new(BudgetText.StandardError, "SE", "Simulate until the coverage has this standard error."),
        new(BudgetText.Seed, "N", $"The seed of the random streams. [default: {fallback.Seed}]"),
        new(BudgetText.MaxObservations, "N", $"Cap a simulated path's length. [default: {fallback.MaxObservations}]"),
    ];

    // The unit of δ, the measures, the rule with its settings, the method and the budget.
    private static Flag[] Settings(SimulationBudget budget) =>
    [
        new(DeltaUnit.Key, "data|sigma", "The unit of --delta. [default: data]"),
        Range(CaseSettings.Measures, "Give each model this many measures, and score them together.", "1"),
        Range(CaseSettings.Correlation, "The correlation of each pair of measures.", "0"),
        .. new RuleFlags(StoppingRule.Textbook, ProcedureCatalogue.Names).All,
        new("quantile", "P", "Estimate this quantile in place of the mean."),
        new("method", "auto|exact|simulate",
            "auto is exact where that applies, and simulates elsewhere. [default: auto]"),
        .. Budget(budget),
    ];
}
