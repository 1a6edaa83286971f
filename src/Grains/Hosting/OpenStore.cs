using StackExchange.Redis;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>A store outside any silo.</summary>
public sealed class OpenStore : IDisposable
{
    private readonly IStore _store;

    private OpenStore(IStore store) => _store = store;

    public static OpenStore Sqlite(string path) => new(new SqliteStore(path));

    public static async Task<OpenStore> Redis(IConnectionMultiplexer redis)
    {
        RedisStore store = new(redis);
        await store.Open();
        return new(store);
    }

    /// <summary>Every job, the latest first.</summary>
    public async Task<SweepStatus[]> ListJobs() =>
        [.. (await JobRecords.AllRuns(new ChecksummedStore(_store))).Select(run => run.Observe())];

    public IJobCopy CopyTo(OpenStore target) =>
        new JobCopy(new ChecksummedStore(_store), new ChecksummedStore(target._store));

    public void Dispose() => (_store as IDisposable)?.Dispose();
}
