using System.Diagnostics;

namespace Sweep.Grains;

/// <summary>The spans of work on a cell.</summary>
internal static class CellSpans
{
    /// <summary>Holds a span open until the work ends, if anyone listens.</summary>
    public static T Traced<T>(this T work, string name, Engine engine, CellPoint point)
        where T : Task
    {
        if (SweepTelemetry.Source.HasListeners())
            _ = Trace(work, name, engine, point);
        return work;
    }

    private static async Task Trace(Task work, string name, Engine engine, CellPoint point)
    {
        using Activity? span = SweepTelemetry.Source.StartActivity(name)
            ?.SetTag("sweep.model", engine.Scenario.Model)
            .SetTag("sweep.rule", engine.Scenario.Rule)
            .SetTag("sweep.eta", point.Eta)
            .SetTag("sweep.delta", point.Delta);
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (work.Exception?.InnerException is { } error)
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
    }
}
