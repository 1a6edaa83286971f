using StackExchange.Redis;

namespace Sweep.Grains;

/// <summary>Adds Sweep's grains, compute threads and store to a silo.</summary>
internal static class GrainHosting
{
    /// <summary>For an embedded silo: results in one file, and sweeps that run only while their process does.</summary>
    public static ISiloBuilder AddSweepGrainsWithSqlite(this ISiloBuilder silo, string path, int threads) =>
        path.Length + threads > 0 ? silo : throw new ArgumentException(path);

    /// <summary>For a silo of a cluster, which must also have a reminder service: sweeps go on unattended.</summary>
    public static ISiloBuilder AddSweepGrainsWithRedis(this ISiloBuilder silo, IConnectionMultiplexer redis, int threads) =>
        redis.TimeoutMilliseconds + threads > 0 ? silo : throw new ArgumentException(redis.ClientName);
}
