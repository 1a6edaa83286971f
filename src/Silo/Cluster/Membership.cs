using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace Sweep.Silo;

/// <summary>How silos and clients find each other in Redis, and how soon they give up on one that is silent.</summary>
internal static class Membership
{
    /// <summary>A call sent to a silo that has just died waits this long. Calls that compute carry their own limit.</summary>
    public static readonly TimeSpan ResponseTimeout = TimeSpan.FromSeconds(10);

    /// <summary>One Redis database holds one cluster, so its name is fixed. It is part of the keys in Redis.</summary>
    public static void Name(ClusterOptions options) => options.ClusterId = options.ServiceId = "sweep";

    public static Action<RedisClusteringOptions> In(IConnectionMultiplexer redis) => options =>
    {
        options.ConfigurationOptions = new(); // Orleans requires these, though it has no connection to make.
        options.CreateMultiplexer = _ => Task.FromResult((redis, IsShared: true));
    };
}
