using System.Diagnostics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Measures the latency and the failures of a store.</summary>
internal sealed class MeteredStore(IStore inner) : IStore
{
    public string Name => inner.Name;

    public Task<string?[]> Read(string shelf, IReadOnlyList<string> keys) =>
        Measure("read", () => inner.Read(shelf, keys));

    public Task<IReadOnlyList<Entry>> Scan(string shelf, int most) => Measure("read", () => inner.Scan(shelf, most));

    public Task Write(IReadOnlyList<Entry> entries) => Measure("write", () => inner.Write(entries));

    public Task Clear(string shelf) => Measure("write", () => inner.Clear(shelf));

    private static T Measure<T>(string operation, Func<T> start)
        where T : Task
    {
        if (!SweepTelemetry.StoreDuration.Enabled)
            return start();

        long started = Stopwatch.GetTimestamp();
        T call = start();
        _ = call.ContinueWith(
            ended =>
            {
                double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
                SweepTelemetry.StoreDuration.Record(
                    seconds, KeyValuePair.Create<string, object?>("operation", operation));
                if (ended.IsFaulted)
                    SweepTelemetry.StoreErrors.Add(1);
            },
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default);
        return call;
    }
}
