using Microsoft.Extensions.Hosting;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>
/// Wakes the coordinators of running jobs whenever the cluster's membership changes. Their reminders would do so too,
/// but up to a minute later.
/// </summary>
internal sealed class JobRecovery(
    IClusterMembershipService membership, IStore store, IGrainFactory grains, Faults faults,
    IHostApplicationLifetime lifetime)
{
    /// <summary>Follows the membership until the silo stops.</summary>
    public async Task Run()
    {
        CancellationToken stopping = lifetime.ApplicationStopping;
        await foreach (ClusterMembershipSnapshot change in membership.MembershipUpdates.WithCancellation(stopping))
            _ = Retry.InBackground(faults, WakeAll, stopping);
    }

    private async Task WakeAll() => await Task.WhenAll(
        from run in await JobRecords.AllRuns(store)
        where run.Status.State == SweepState.Running
        select grains.Job(run.Status.Kind, run.Status.Id).Status());
}
