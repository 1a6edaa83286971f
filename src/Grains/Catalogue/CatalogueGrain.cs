using Orleans.Concurrency;
using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Reads and tidies the store for a client, on whichever silo the call arrives.</summary>
[GrainType("catalogue"), StatelessWorker, Reentrant]
internal sealed class CatalogueGrain(
    IStore store, SampleRecords samples, ComputePool pool, IClusterMembershipService membership)
    : Grain, ICatalogueGrain
{
    public async Task<SweepStatus[]> List() => Array.FindAll(await ListJobs(), job => job.Kind == JobKind.Sweep);

    public async Task<SweepStatus[]> ListJobs() =>
        Array.ConvertAll(await JobRecords.AllRuns(store), run => run.Observe());

    public Task<Removal> Collect(bool strays) => new Collector(store).Run(strays);

    public Task<Removal> Preview(string[] ids, bool strays) =>
        new Collector(store, new HashSet<string>(ids)).Run(strays);

    public Task<SiloLoad[]> GetLoads() => Task.WhenAll(membership.CurrentSnapshot.Members.Values
        .Where(silo => silo.Status == SiloStatus.Active)
        .OrderBy(silo => silo.SiloAddress)
        .Select(silo => LoadOf(silo.SiloAddress)));

    public Task PutSample(double[] values) =>
        pool.Run("samples", _ => samples.Write(new EmpiricalModel(values))).Unwrap();

    public Task<double[]?> GetSample(string model) => samples.Read(model);

    private async Task<SiloLoad> LoadOf(SiloAddress silo)
    {
        try
        {
            return await GrainFactory.GetGrain<ISiloGrain>(silo.ToParsableString()).GetLoad();
        }
        catch (Exception error) when (error is TimeoutException or OrleansException)
        {
            return new($"{silo.Endpoint}", Threads: 0, Busy: 0, Queued: 0, []);
        }
    }
}
