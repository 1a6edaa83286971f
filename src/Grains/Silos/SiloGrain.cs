using Orleans.Concurrency;
using Orleans.GrainDirectory;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Passes a coordinator's exact cells to their grains on this silo.</summary>
[GrainType(TypeName), Reentrant, Pinned, GrainDirectory(NoDirectory.Name)]
internal sealed class SiloGrain(ComputePool pool, SimulatorLoads simulators, ILocalSiloDetails silo, Faults faults)
    : Grain, ISiloGrain
{
    public const string TypeName = "worker";

    public Task<int> GetThreads() => Task.FromResult(pool.Threads);

    public Task<SiloLoad> GetLoad()
    {
        (int busy, int queued) = pool.Load;
        return Task.FromResult(
            new SiloLoad($"{silo.SiloAddress.Endpoint}", pool.Threads, busy, queued, simulators.Active));
    }

    public Task<CellOutcome[]> Solve(string owner, string caseKey, RulePoint[] points)
    {
        Require.Whole(points.Length, 1, ISiloGrain.MaxCells, "The number of cells");
        return Task.WhenAll(points.Select(
            point => faults.OutcomeOf(GrainFactory.GetGrain<ICellGrain>(CellGrain.Key(caseKey, point)).Solve(owner))));
    }
}
