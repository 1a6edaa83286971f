using System.Diagnostics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Measures the latency and the failures of a store.</summary>
internal sealed class MeteredStore(IStore inner) : IStore
{
    public string Name => inner.Name;

    public IStore WithoutChecksums => new MeteredStore(inner.WithoutChecksums);

    public Task<string?[]> Read(string table, IReadOnlyList<string> keys) =>
        Measure("read", () => inner.Read(table, keys));

    public Task<IReadOnlyList<StoreEntry>> Scan(string table, int most) =>
        Measure("read", () => inner.Scan(table, most));

    public IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize) => inner.Entries(table, pageSize);

    public Task Compact(bool idle) => inner.Compact(idle);

    public Task Write(IReadOnlyList<StoreEntry> entries) => Measure("write", () => inner.Write(entries));

    public Task Clear(string table) => Measure("write", () => inner.Clear(table));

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
