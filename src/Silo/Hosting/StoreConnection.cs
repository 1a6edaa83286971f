using StackExchange.Redis;
using Sweep.Grains;

namespace Sweep.Silo;

/// <summary>A store that is opened directly, with no silo, to copy jobs out of it or into it.</summary>
public sealed class StoreConnection(OpenStore store, IConnectionMultiplexer? redis = null) : IDisposable
{
    private readonly OpenStore _store = store;

    public static StoreConnection ToFile(string path) => new(OpenStore.Sqlite(path));

    public static async Task<StoreConnection> ToClusterAsync(
        RedisAddress address, TlsCredentials tls, CancellationToken cancellation)
    {
        IConnectionMultiplexer redis = await address.ConnectAsync(tls, cancellation);
        try
        {
            return new(await OpenStore.Redis(redis), redis);
        }
        catch
        {
            await redis.DisposeAsync();
            throw;
        }
    }

    public Task<SweepStatus[]> ListJobs() => _store.ListJobs();

    public IJobCopy CopyTo(StoreConnection target) => _store.CopyTo(target._store);

    public void Dispose()
    {
        _store.Dispose();
        redis?.Dispose();
    }
}
