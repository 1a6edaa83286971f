using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Sweep.Grains;

/// <summary>Every instrument of the grains. Labels take a few fixed values; ids and points go on spans only.</summary>
internal static class SweepTelemetry
{
    /// <summary>The name of both the activity source and the meter.</summary>
    public const string Name = "Sweep";

    public static readonly ActivitySource Source = new(Name);

    private static readonly Meter Meter = new(Name);

    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30] };

    public static readonly Counter<long> Cells =
        Meter.CreateCounter<long>("sweep.cells", "{cell}", "Cells that were computed, were reused or failed.");

    public static readonly Histogram<double> CellDuration =
        Meter.CreateHistogram(
            "sweep.cell.duration", "s", "Compute time of an exact cell or a block of paths.", null, Seconds);

    public static readonly Counter<long> Observations =
        Meter.CreateCounter<long>(
            "sweep.observations", "{observation}", "Observations simulated; a shared path counts once.");

    public static readonly UpDownCounter<long> Queued =
        Meter.CreateUpDownCounter<long>(
            "sweep.compute.queued", "{job}", "Cells and blocks that wait for a compute thread.");

    public static readonly UpDownCounter<long> Busy =
        Meter.CreateUpDownCounter<long>("sweep.compute.busy", "{thread}", "Compute threads at work.");

    public static readonly UpDownCounter<long> Threads =
        Meter.CreateUpDownCounter<long>("sweep.compute.threads", "{thread}", "Compute threads.");

    public static readonly Dictionary<JobKind, UpDownCounter<long>> Running = Enum.GetValues<JobKind>().ToDictionary(
        kind => kind,
        kind => Meter.CreateUpDownCounter<long>(
            $"sweep.{kind.Plural()}.running", $"{{{kind.Noun()}}}",
            $"The {kind.Plural()} that this silo coordinates."));

    public static readonly Counter<long> Retries =
        Meter.CreateCounter<long>("sweep.retries", "{call}", "Calls repeated because a silo or the store was away.");

    public static readonly Histogram<double> StoreDuration =
        Meter.CreateHistogram("sweep.store.duration", "s", "Time of a read or a write of the store.", null, Seconds);

    public static readonly Counter<long> StoreErrors =
        Meter.CreateCounter<long>("sweep.store.errors", "{error}", "Reads and writes of the store that failed.");

    public static readonly UpDownCounter<long> Workers =
        Meter.CreateUpDownCounter<long>(
            "sweep.workers", "{worker}", "Live workers of the simulators that this silo serves.");

    public static readonly UpDownCounter<long> WorkerSlots =
        Meter.CreateUpDownCounter<long>(
            "sweep.worker.slots", "{slot}", "The runs that those workers can make at once.");

    public static readonly UpDownCounter<long> RunsLeased =
        Meter.CreateUpDownCounter<long>("sweep.runs.leased", "{run}", "Runs that workers are making.");

    public static readonly UpDownCounter<long> RunsQueued =
        Meter.CreateUpDownCounter<long>("sweep.runs.queued", "{run}", "Runs that wait for a worker.");

    private static readonly Counter<long> Runs = Meter.CreateCounter<long>(
        "sweep.runs", "{run}", "Runs that were stored, failed, lost their worker, or came a second time.");

    public static void CountRun(string outcome, long count = 1) =>
        Runs.Add(count, new KeyValuePair<string, object?>("outcome", outcome));

    public static KeyValuePair<string, object?> Label(Method method) =>
        new("method", method switch { Method.Exact => "exact", Method.Simulate => "simulate", _ => "risk" });

    public static void CountCells(string outcome, Method method, long count) =>
        Cells.Add(count, new("outcome", outcome), Label(method));

    /// <summary>Computes an exact cell or a block of paths, and records the time that it took.</summary>
    public static (T Result, double Seconds) Timed<T>(StoredCase stored, Func<T> compute)
    {
        long started = Stopwatch.GetTimestamp();
        T result = compute();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        CellDuration.Record(seconds, Label(stored.Text.Method));
        return (result, seconds);
    }

    /// <summary>Reports 0 for each counter, since Prometheus sees no increase in a series' first sample.</summary>
    public static void StartCounters()
    {
        foreach (Method method in Enum.GetValues<Method>())
        {
            foreach (string outcome in (string[])["computed", "reused", "failed"])
                CountCells(outcome, method, 0);
        }

        Array.ForEach([Observations, Retries, StoreErrors], counter => counter.Add(0));
        Array.ForEach(["stored", "failed", "lost", "duplicate"], outcome => CountRun(outcome, 0));
        Array.ForEach(
            [Queued, Busy, Workers, WorkerSlots, RunsLeased, RunsQueued, .. Running.Values], counter => counter.Add(0));
    }
}
