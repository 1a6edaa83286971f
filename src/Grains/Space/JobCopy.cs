using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>
/// Copies a job with its cells from one store to another. It uses the stores themselves and no grain, since no grain
/// accepts a result from a client. So it needs no silo, and the right to write to the target.
/// </summary>
internal sealed class JobCopy(IStore source, IStore target) : IJobCopy
{
    public async Task<long> Copy(JobKind kind, string id, CancellationToken cancellation)
    {
        (JobRecords from, JobRecords to) = (new(source, kind), new(target, kind));
        if (await from.ReadRun(id) is not { } run || await from.ReadPlan(id) is not { } plan)
            throw new InvalidInputException($"{kind} {id} has been deleted.");

        RunRecord? there = await to.ReadRun(id);
        if (there?.Observe().State == SweepState.Running)
            throw new InvalidInputException(
                $"{kind} {id} is running in the store {target.Name}. Wait for it, or cancel it there.");

        StudyHolding? study = await StudyHolding.Of(from, id);
        if (study is not null)
            await CopySimulator(study.Simulator);

        // The job is listed first, as interrupted, so that no deletion takes its cells while they arrive.
        SweepStatus status = run.Status with
        {
            SecondsLeft = null,
            Submitters = Submitter.Merge(there?.Status.Submitters, run.Status.Submitters),
        };
        RunRecord arriving = run with { ProcessId = null, Status = status with { State = SweepState.Interrupted } };
        bool isWhole = there is { Status: { State: SweepState.Completed, Failed: 0 } };
        if (!isWhole)
            await to.Begin(plan, arriving);

        await CopyTable(from.UsedCases, key => key.StartsWith($"{id}/", StringComparison.Ordinal), cancellation);
        long cells = 0;
        foreach (IGrouping<string, Holding> holdings
            in (await Holding.Of(source, from, id, run.Versions)).GroupBy(each => each.CaseKey))
        {
            bool IsNamed(string cell) => holdings.Any(Holding.Naming(cell));
            await CopyOne(SampleRecords.Samples, holdings.First().Sample);
            await CopyOne(CellRecords.Cases, holdings.Key);
            cells += await CopyTable(CellRecords.Results(holdings.Key), IsNamed, cancellation);
            if (!isWhole)
                await CopyTable(CellRecords.Checkpoints(holdings.Key), IsNamed, cancellation);
        }

        foreach (string scenario in study?.Scenarios.AsEnumerable() ?? [])
        {
            await CopyOne(SimulatorRecords.Scenarios, scenario);
            cells += await CopyTable(SimulatorRecords.Runs(scenario), _ => true, cancellation);
        }

        if (isWhole)
        {
            await to.WriteRun(there! with { Status = there!.Status with { Submitters = status.Submitters } });
        }
        else if (status.State != SweepState.Running)
        {
            await CopyTable(JobRecords.Failures(id), _ => true, cancellation);
            await to.WriteRun(arriving with { Status = status });
        }

        return cells;
    }

    // Runs of two commands, or with other measures or units, must never lie under one name.
    private async Task CopySimulator(string simulator)
    {
        (SimulatorRecords from, SimulatorRecords to) = (new(source), new(target));
        if (await from.Read(simulator) is not { Shape.Columns: [_, ..] } ours)
            return;

        SimulatorRecord? theirs = await to.Read(simulator);
        if (theirs is not null && (theirs.Fingerprint != ours.Fingerprint
            || (theirs.Shape.Columns is not [] && !theirs.Shape.Matches(ours.Shape))))
        {
            throw new InvalidInputException(
                $"The store {target.Name} knows the simulator {SimulatorName.Parse(simulator)} with "
                + "another command or other measures, so their runs cannot be mixed. Copy the study to another store.");
        }

        await to.Write(simulator, ours);
        SimulatorName name = SimulatorName.Parse(simulator);
        if (await to.ReadLatestRevision(name.Name) is null)
            await to.WriteLatestRevision(name);
    }

    private async Task CopyOne(string table, string? key)
    {
        if (key is not null && await source.Read(table, [key]) is [{ } value])
            await target.Write([new(table, key, value)]);
    }

    private async Task<long> CopyTable(string table, Func<string, bool> isWanted, CancellationToken cancellation)
    {
        long copied = 0;
        await foreach (StoreEntry[] page
            in source.Entries(table).Where(entry => isWanted(entry.Key)).Chunk(IStore.PageSize))
        {
            cancellation.ThrowIfCancellationRequested();
            await target.Write(page);
            copied += page.Length;
        }

        return copied;
    }
}
