using System.Diagnostics;
using Orleans.Concurrency;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>
/// Passes runs from studies to the workers of one simulator, and their results to the scenarios' grains.
/// </summary>
[GrainType("simulator"), Reentrant]
internal sealed class SimulatorGrain : Grain, ISimulatorGrain, IDisposable
{
    private const int MaxTextLength = 4 * ResultShape.MaxNameLength;

    private static readonly TimeSpan TakeWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    private readonly SimulatorRecords _records;
    private readonly SimulatorLoads _loads;
    private readonly RunQueue _queue;
    private TaskCompletionSource _changed = new();
    private SimulatorRegistration? _registration;

    public SimulatorGrain(SimulatorRecords records, SimulatorLoads loads)
    {
        long began = Stopwatch.GetTimestamp();
        (_records, _loads, _queue) = (records, loads, new(() => Stopwatch.GetElapsedTime(began)));
    }

    private SimulatorName Name => SimulatorName.Parse(this.GetPrimaryKeyString());

    private SimulatorRegistration Registration => _registration ??= new(Name, _records);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        this.RegisterGrainTimer(Tick, new GrainTimerCreationOptions(Period, Period) { Interleave = true });
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        _loads.Report(new(this.GetPrimaryKeyString(), 0, 0, 0, 0));
        return Task.CompletedTask;
    }

    public async Task Join(WorkerOffer worker)
    {
        await Hear(worker);
        await _records.WriteLatestRevision(Name);
        Signal();
    }

    public async Task<RunOrder?> Take(WorkerOffer worker, int lastReplication)
    {
        await Hear(worker);
        RunOrder? order = null;
        await Until(() => (order = _queue.Take(worker, lastReplication)) is not null, TakeWait);
        return order;
    }

    public async Task<RunKey[]> Renew(WorkerOffer worker, RunKey[] held)
    {
        Require.Whole(held.Length, 0, WorkerOffer.MaxSlots, "The number of a worker's runs");
        await Hear(worker);
        return _queue.Renew(worker, held);
    }

    public async Task<ResultShape?> Store(
        WorkerOffer worker, RunKey run, double[] values, ResultShape before, ResultShape after)
    {
        Require.Whole(values.Length, 1, ResultShape.MaxColumns, "The number of measures");
        if (after.Columns.Length != values.Length || after.Styles.Length != values.Length
            || run.Scenario.Length != RunKey.ScenarioDigits
            || after.Columns.Concat(after.Styles).Any(text => text.Length > MaxTextLength))
            throw new InvalidInputException(
                $"A run needs one value for each measure, and names and units of at most {MaxTextLength} characters.");

        if (await Registration.Advance(worker, before, after) is var shape && !shape.Matches(after))
            return shape;

        _queue.End(new(run, await GrainFactory.Scenario(Name.Key, run.Scenario).Keep(run.Replication, values), null));
        Signal();
        return null;
    }

    public Task Fail(WorkerOffer worker, RunKey run, string report)
    {
        Require.Whole(report.Length, 1, RunOutcome.MaxFailureLength, "The length of a failure's report");
        if (_queue.Holds(worker.Id, run))
        {
            _queue.End(new(run, null, report));
            SweepTelemetry.CountRun("failed");
            Signal();
        }

        return Task.CompletedTask;
    }

    public Task Leave(Guid worker)
    {
        _queue.Leave(worker);
        Signal();
        return Task.CompletedTask;
    }

    public async Task<StudyNews> Exchange(string study, RunOrder[] wanted, RunKey[] abandoned)
    {
        Require.Whole(wanted.Length, 0, ISimulatorGrain.MaxWanted, "The number of runs on order");

        // Another study may have had a run made, or this one just before a silo was lost.
        RunKey[] fresh = [.. wanted.Select(order => order.Key).Where(run => !_queue.HasOrder(study, run))];
        string simulator = Name.Key;
        double[]?[][] stored =
            await Task.WhenAll(
                fresh.Select(run => GrainFactory.Scenario(simulator, run.Scenario).Read(run.Replication, 1)));

        _queue.Post(study, wanted, abandoned);
        foreach ((RunKey run, double[]?[] found) in fresh.Zip(stored).Where(each => each.Second[0] is not null))
            _queue.End(new(run, found[0], null));
        Signal();

        int slots = _queue.Slots;
        await Until(() => _queue.Ended(study).Length > 0 || _queue.Slots != slots, Period);
        return new(_queue.Ended(study), _queue.Slots);
    }

    public Task Withdraw(string study)
    {
        _queue.Withdraw(study);
        return Task.CompletedTask;
    }

    public Task<WorkerOffer[]> GetWorkers() => Task.FromResult<WorkerOffer[]>([.. _queue.Workers]);

    public Task<ResultShape> GetShape() => Registration.Shape();

    public Task<string?> GetLatestRevision() => _records.ReadLatestRevision(Name.Name);

    public void Dispose() => _registration?.Dispose();

    private async Task Hear(WorkerOffer worker)
    {
        Require.Whole(worker.Slots, 1, WorkerOffer.MaxSlots, "The number of a worker's slots");
        Require.Whole(worker.Allowed.Length, 0, WorkerOffer.MaxAllowed, "The number of allowed words");
        Require.Whole(worker.Fingerprint.Length, 1, MaxTextLength, "The length of a worker's fingerprint");
        await Registration.Admit(worker, () => _queue.Workers.Any());
        _queue.Hear(worker);
    }

    private async Task Until(Func<bool> condition, TimeSpan limit)
    {
        Task? over = null;
        while (!condition() && over?.IsCompleted != true)
            await Task.WhenAny(_changed.Task, over ??= Task.Delay(limit));
    }

    private void Signal()
    {
        TaskCompletionSource changed = _changed;
        _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        changed.SetResult();
    }

    private Task Tick()
    {
        SweepTelemetry.CountRun("lost", _queue.Expire());
        _loads.Report(
            new(this.GetPrimaryKeyString(), _queue.Workers.Count(), _queue.Slots, _queue.Leased, _queue.Queued));
        Signal();
        return Task.CompletedTask;
    }
}
