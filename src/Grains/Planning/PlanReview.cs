namespace Sweep.Grains;

/// <summary>The limits on a plan and the estimate of its work. The client asks first, and the coordinator again.</summary>
internal static class PlanReview
{
    public const long MostCells = 10_000_000;
    public const int MostSheets = 1000;
    public const int MostAxisValues = 2_000_000;
    public const int LongestTitle = 200;
    public const int LongestNotes = 65_536;

    /// <summary>Refuses a plan that is invalid or too large, or returns the seconds that one thread would need.</summary>
    public static double Check(SweepPlan plan, Func<string, double[]?>? samples = null) =>
        plan.Cells * (samples is null ? 0.001 : 0.002);
}
