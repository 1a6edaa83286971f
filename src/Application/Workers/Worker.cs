using System.Collections.Concurrent;
using System.Diagnostics;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// The use case of <c>worker</c>: makes runs of one simulator for a cluster's studies, until it is stopped. The cluster
/// can put into the command only numbers, and the words that the worker's operator allows.
/// </summary>
internal sealed class Worker
{
    private static readonly TimeSpan RenewEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WarnEvery = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan TimeToLeave = TimeSpan.FromSeconds(2);

    private readonly WorkerRequest _request;
    private readonly WorkerOffer _offer;
    private readonly ISimulatorGrain _cluster;
    private readonly IUserNotices _notices;
    private readonly Goals _reading;
    private readonly StartUpWatch _startUp;
    private readonly ConcurrentDictionary<int, (RunKey Run, TaskCompletionSource Lost)> _held = [];
    private volatile ResultShape _shape = ResultShape.None;
    private long _warned;
    private long _stored;

    public Worker(WorkerRequest request, JobContext context)
    {
        (_request, _offer, _notices) = (request, request.ToOffer(), context.Notices);
        _cluster = context.Grains.Simulator(request.Name.Key);
        _reading = new(StoppingRule.Guarded, 0.95) { Measures = request.Measures };
        _startUp = new(request.Simulator, _notices);
    }

    /// <summary>Returns once it is cancelled and has handed its runs back.</summary>
    /// <exception cref="InvalidInputException">
    /// The cluster refuses the command, or the program cannot be started.
    /// </exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        await _cluster.Join(_offer).WaitAsync(cancellation);
        _shape = await _cluster.GetShape().WaitAsync(cancellation);
        _notices.Message($"Offering the simulator {_request.Name}, with {NumberText.Count(_offer.Slots, "slot")}.");

        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task[] loops =
            [RenewAsync(stop.Token), .. Enumerable.Range(0, _offer.Slots).Select(slot => ServeAsync(slot, stop.Token))];
        Task first = await Task.WhenAny(loops);
        await stop.CancelAsync();
        await Task.WhenAll(loops).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _cluster.Leave(_offer.Id).WaitAsync(TimeToLeave, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _notices.Message($"Stopped, after {NumberText.Count(_stored, "run")}.");
        if (!cancellation.IsCancellationRequested)
            await first;
    }

    private async Task RenewAsync(CancellationToken stop)
    {
        while (true)
        {
            (RunKey Run, TaskCompletionSource Lost)[] held = [];
            RunKey[] lost = await CallAsync(
                () => _cluster.Renew(_offer, [.. (held = [.. _held.Values]).Select(each => each.Run)]), stop);
            foreach ((_, TaskCompletionSource signal) in held.Where(each => lost.Contains(each.Run)))
                signal.TrySetResult();
            await Task.Delay(RenewEvery, stop);
        }
    }

    private async Task ServeAsync(int index, CancellationToken stop)
    {
        await using ISimulatorSlot slot = _request.Simulator.OpenSlot(_request.Timeout, _notices);
        for (int last = 0; ;)
        {
            // After the loss of a silo, the cluster may offer a run that another slot is making already.
            RunOrder? order = await CallAsync(() => _cluster.Take(_offer, last), stop);
            if (order is null || _held.Values.Any(held => held.Run == order.Key))
                continue;

            TaskCompletionSource lost = new(TaskCreationOptions.RunContinuationsAsynchronously);
            (_held[index], last) = ((order.Key, lost), _request.Simulator.IsPersistent ? order.Key.Replication : 0);
            using CancellationTokenSource abandon = CancellationTokenSource.CreateLinkedTokenSource(stop);
            Task making = MakeAsync(slot, order, abandon.Token);
            if (await Task.WhenAny(making, lost.Task) != making)
                await abandon.CancelAsync();

            try
            {
                await making;
            }
            catch (OperationCanceledException) when (!stop.IsCancellationRequested)
            {
                // No study wants the run any more, or another worker has it.
            }

            _held.TryRemove(index, out _);
        }
    }

    private async Task MakeAsync(ISimulatorSlot slot, RunOrder order, CancellationToken cancellation)
    {
        int replication = order.Key.Replication;
        if (Refusal(order, out RunPlan plan) is { } refusal)
        {
            await FailAsync(order, $"Replication {replication} failed. {refusal}", cancellation);
            return;
        }

        long started = Stopwatch.GetTimestamp();
        using RunEnding ending =
            await slot.RunAsync(new(replication, order.Seed, order.Parameters, order.Values), cancellation);
        TimeSpan time = Stopwatch.GetElapsedTime(started);
        if ((ending.Failure ?? await StoreAsync(order.Key, plan, ending.Output, cancellation)) is not { } cause)
        {
            lock (_startUp)
                _startUp.Add(time);
            return;
        }

        await Task.Delay(SimulatorProcess.SignalLag, cancellation);
        await FailAsync(
            order, ending.Report(replication, $"{cause} It ran on {Environment.MachineName}."), cancellation);
    }

    private string? Refusal(RunOrder order, out RunPlan plan)
    {
        plan = new(ScenarioSet.Single, 0);
        try
        {
            plan = new(new(order.Parameters, [order.Values]), 0);
            return _offer.Refusal(order.Parameters, order.Values);
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }

    // Stores the run's result. Returns null, or the reason why the output holds none.
    private async Task<string?> StoreAsync(RunKey run, RunPlan plan, string output, CancellationToken cancellation)
    {
        while (true)
        {
            ResultShape before = _shape;
            ShapedResult result = new(_request.Name, plan, before);
            try
            {
                new ResultReader(_reading, _request.DecimalMark, result, _stored == 0 ? _notices : IUserNotices.None)
                    .Record(new(0, run.Replication), output);
            }
            catch (InvalidInputException error)
            {
                return ShapedResult.Reworded(error.Message);
            }

            ResultShape? other =
                await CallAsync(() => _cluster.Store(_offer, run, result.Values, before, result.Shape), cancellation);
            _shape = other ?? result.Shape;
            if (other is null)
            {
                Interlocked.Increment(ref _stored);
                return null;
            }
        }
    }

    private async Task FailAsync(RunOrder order, string report, CancellationToken cancellation)
    {
        const int Half = (RunOutcome.MaxFailureLength / 2) - 1;
        _notices.Warning(report);
        report = report.Length > RunOutcome.MaxFailureLength ? $"{report[..Half]}…{report[^Half..]}" : report;
        await CallAsync(
            async () =>
            {
                await _cluster.Fail(_offer, order.Key, report);
                return true;
            },
            cancellation);
    }

    // Retries for as long as the cluster is away, since a result may have taken hours. Only a refusal is thrown.
    private async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(cancellation);
            }
            catch (Exception error) when (error is not InvalidInputException && !cancellation.IsCancellationRequested)
            {
                if (_warned == 0 || Stopwatch.GetElapsedTime(_warned) > WarnEvery)
                {
                    _warned = Stopwatch.GetTimestamp();
                    _notices.Warning($"{error.Message} The worker keeps its runs, and goes on trying.");
                }
            }

            await Task.Delay(Pause, cancellation);
        }
    }
}
