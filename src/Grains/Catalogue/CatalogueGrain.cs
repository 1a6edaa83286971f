using Orleans.Concurrency;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Reads and writes the store for a client, on whichever silo the call arrives.</summary>
[GrainType("catalogue"), StatelessWorker]
internal sealed class CatalogueGrain(SweepRecords sweeps, SampleRecords samples, ComputePool pool)
    : Grain, ICatalogueGrain
{
    public async Task<SweepStatus[]> List() =>
        [.. (await sweeps.AllRuns()).Select(run => run.Observe()).OrderByDescending(status => status.StartedAt)];

    public Task PutSample(double[] values) =>
        pool.Run("samples", _ => samples.Write(new EmpiricalModel(values))).Unwrap();

    public Task<double[]?> GetSample(string model) => samples.Read(model);
}
