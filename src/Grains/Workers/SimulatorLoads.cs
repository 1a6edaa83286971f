using System.Collections.Concurrent;

namespace Sweep.Grains;

/// <summary>The latest load of each simulator that this silo serves, for its metrics and its pages.</summary>
internal sealed class SimulatorLoads
{
    private readonly ConcurrentDictionary<string, SimulatorLoad> _loads = [];

    /// <summary>Those that have workers, or runs that wait for one.</summary>
    public SimulatorLoad[] Active => [.. _loads.Values];

    public void Report(SimulatorLoad now)
    {
        SimulatorLoad idle = new(now.Simulator, 0, 0, 0, 0), before = _loads.GetValueOrDefault(now.Simulator, idle);
        SweepTelemetry.Workers.Add(now.Workers - before.Workers);
        SweepTelemetry.WorkerSlots.Add(now.Slots - before.Slots);
        SweepTelemetry.RunsLeased.Add(now.Leased - before.Leased);
        SweepTelemetry.RunsQueued.Add(now.Queued - before.Queued);
        if (now == idle)
            _loads.TryRemove(now.Simulator, out _);
        else
            _loads[now.Simulator] = now;
    }
}
