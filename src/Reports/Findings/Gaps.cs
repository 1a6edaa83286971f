using Sweep.Grains;

namespace Sweep.Reports;

/// <summary>Warnings about the cells of a sweep that have no result.</summary>
internal static class Gaps
{
    public static IEnumerable<string> Of(SweepPlan plan, long failed, string? firstCause, long waiting)
    {
        if (failed > 0)
            yield return $"{Readable.Count(failed, "cell")} failed. The first cause: {firstCause}";
        if (waiting > 0)
        {
            yield return $"The sweep is not finished: {Readable.Count(waiting, "cell")} to go. "
                + $"Resume sweep {PlanId.Of(plan)} to go on.";
        }
    }
}
