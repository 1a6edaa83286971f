namespace Sweep.Statistics;

/// <summary>How hard one stage of a search works.</summary>
/// <param name="Budget">The paths of each cell; null for exact cells.</param>
/// <param name="Stride">
/// The distance between the levels that it tries, in steps of <see cref="Crossing"/>'s lattice.
/// </param>
/// <param name="Spread">
/// The levels to try on each side of a guess. On shared paths they cost less than a second pass.
/// </param>
internal sealed record Effort(SimulationBudget? Budget, int Stride, int Spread)
{
    private const int PilotShare = 32;
    private const int SmallestPilot = 8192;

    public static Effort Exact { get; } = new(null, 1, 0);

    public bool IsExact => Budget is null;

    /// <summary>
    /// The stage that finds the neighbourhood, so that the full budget is spent near the answer only.
    /// </summary>
    public Effort Pilot => Budget is { Ceiling: > SmallestPilot and long paths }
        ? new(WithPaths(Budget, Math.Max(SmallestPilot, paths / PilotShare)), 4, 2)
        : this;

    /// <summary>The same effort with another seed, and so on paths that the search has not seen.</summary>
    public Effort Fresh =>
        Budget is null
            ? this
            : this with { Budget = Budget with { Seed = unchecked(Budget.Seed + 1) & long.MaxValue } };

    /// <summary>
    /// A budget by standard error becomes the number of paths that gives it where coverage is the target.
    /// </summary>
    public static Effort Of(SimulationBudget? budget, double target)
    {
        if (budget is null)
            return Exact;

        long paths =
            budget.Replications ?? (long)Math.Ceiling(target * (1 - target) / Math.Pow(budget.StandardError!.Value, 2));
        return new(WithPaths(budget, Math.Max(2, paths)), 1, 3);
    }

    /// <summary>The standard error of a simulated coverage near this one; 0 if cells are exact.</summary>
    public double StandardError(double coverage) =>
        Budget is null ? 0 : Math.Sqrt(coverage * (1 - coverage) / Budget.Ceiling);

    private static SimulationBudget WithPaths(SimulationBudget budget, long paths) =>
        budget.WithSize(SimulationBudget.OfReplications(paths));
}
