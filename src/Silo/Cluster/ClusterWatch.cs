using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;
using Sweep.Grains;
using Sweep.Storage;

namespace Sweep.Silo;

/// <summary>
/// Knows whether this silo can serve: it is an active member, and Redis answers. It logs the silos that come and go,
/// and turns away those of another version. It also notices a Redis that came back empty, from which Orleans does not
/// recover: the silo would stay up where no client can find it.
/// </summary>
internal sealed class ClusterWatch(
    IConnectionMultiplexer redis,
    RedisWatch store,
    ISiloStatusOracle silos,
    IClusterMembershipService membership,
    IFatalErrorHandler fatal,
    IMeterFactory meters,
    ILoggerFactory loggers) : BackgroundService, ISiloHealth
{
    private const string ListLost = "Redis has lost the list of members. Did it restart without its data?";

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly ILogger _log = loggers.CreateLogger(SiloLog.Category);

    public int ActiveSilos => silos.GetActiveSilos().Length;

    public string? Degradation => store.Fault is { } fault ? $"Redis {fault.Problem}" : null;

    public string? Notice => store.Notice;

    public string? Trouble => silos.CurrentStatus switch
    {
        SiloStatus.Active => store.IsReadable ? null : $"Redis {(store.Fault ?? RedisFault.Unreachable).Problem}",
        SiloStatus status when status.IsTerminating() => "draining",
        _ => "joining the cluster",
    };

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        Meter meter = meters.Create(GrainHosting.TelemetryName);
        meter.CreateObservableGauge("sweep.silos", () => ActiveSilos, "{silo}", "Active silos, as this one sees them.");
        meter.CreateObservableGauge(
            "sweep.ready", () => Trouble is null ? 1 : 0, description: "1 if the silo can serve, as /readyz says.");
        return Task.WhenAll(CheckListedAsync(stoppingToken), FollowMembersAsync(stoppingToken));
    }

    private async Task CheckListedAsync(CancellationToken stop)
    {
        using PeriodicTimer timer = new(Period);
        while (await timer.WaitForNextTickAsync(stop))
        {
            try
            {
                if (!await redis.GetDatabase().HashExistsAsync(Membership.Key, silos.SiloAddress.ToString()))
                    fatal.OnFatalException(this, ListLost);
            }
            catch (Exception error) when (RedisFault.Of(error) is not null)
            {
                // RedisWatch reports it.
            }
        }
    }

    private async Task FollowMembersAsync(CancellationToken stop)
    {
        ClusterMembershipSnapshot? before = null;
        await foreach (ClusterMembershipSnapshot now in membership.MembershipUpdates.WithCancellation(stop))
        {
            foreach (ClusterMember silo in now.Members.Values)
            {
                SiloStatus was = before?.GetSiloStatus(silo.SiloAddress) ?? SiloStatus.None;
                if (silo.Status == was || silo.SiloAddress.Equals(silos.SiloAddress))
                    continue;

                if (silo.Status is SiloStatus.Joining or SiloStatus.Active && !SiloProtocol.IsSpokenBy(silo.Name))
                    _ = TurnAwayAsync(silo.SiloAddress);
                else if (before is not null && silo.Status == SiloStatus.Active)
                    _log.SiloJoined(silo.SiloAddress.Endpoint);
                else if (was == SiloStatus.Active && silo.Status == SiloStatus.Dead)
                    _log.SiloLost(silo.SiloAddress.Endpoint);
                else if (was == SiloStatus.Active)
                    _log.SiloLeaving(silo.SiloAddress.Endpoint);
            }

            before = now;
        }
    }

    // The other silo exits when it reads that it is dead. Left alone, it would try to join for two minutes.
    private async Task TurnAwayAsync(SiloAddress silo)
    {
        _log.OtherVersion(silo.Endpoint);
        await ((Task)membership.TryKill(silo)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
