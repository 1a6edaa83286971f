using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;
using Sweep.Grains;

namespace Sweep.Silo;

/// <summary>
/// Knows whether this silo can work: it is an active member, and Redis answers. It also notices a Redis that came back
/// empty, from which Orleans does not recover: the silo would stay up where no client can find it.
/// </summary>
internal sealed class ClusterWatch(
    IConnectionMultiplexer redis,
    ISiloStatusOracle silos,
    IOptions<ClusterOptions> cluster,
    IFatalErrorHandler fatal,
    IMeterFactory meters,
    ILoggerFactory loggers) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly ILogger _log = loggers.CreateLogger(SiloLog.Category);
    private volatile bool _redisAnswers = true;

    public int ActiveSilos => silos.GetActiveSilos().Length;

    /// <summary>Why the silo cannot work now, or null if it can.</summary>
    public string? Trouble => silos.CurrentStatus switch
    {
        SiloStatus.Active => _redisAnswers && redis.IsConnected ? null : "Redis does not answer",
        SiloStatus status when status.IsTerminating() => "draining",
        _ => "joining the cluster",
    };

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Meter meter = meters.Create(SweepTelemetry.Name);
        meter.CreateObservableGauge("sweep.silos", () => ActiveSilos, "{silo}", "Active silos, as this one sees them.");
        meter.CreateObservableGauge(
            "sweep.ready", () => Trouble is null ? 1 : 0, description: "1 if the silo can work, as /readyz says.");

        using PeriodicTimer timer = new(Period);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            bool answers = await AskRedisAsync();
            if (answers && !_redisAnswers)
                _log.RedisBack();
            if (!answers && _redisAnswers)
                _log.RedisLost();
            _redisAnswers = answers;
        }
    }

    private async Task<bool> AskRedisAsync()
    {
        try
        {
            RedisKey members = RedisClusteringOptions.DefaultCreateRedisKey(cluster.Value);
            if (!await redis.GetDatabase().HashExistsAsync(members, silos.SiloAddress.ToString()))
                fatal.OnFatalException(this, "Redis has lost the list of members. Did it restart without its data?");
            return true;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return false;
        }
    }
}
