using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Sweep.Grains;

/// <summary>
/// One run of a job, in the background of its coordinator's turns. It stores the status every second, and the way that
/// the run ended.
/// </summary>
internal sealed partial class JobRun : IDisposable
{
    private static readonly TimeSpan HeartbeatEvery = TimeSpan.FromSeconds(1);

    private readonly JobServices _services;
    private readonly CancellationTokenSource _stop;
    private RunRecord _origin;
    private bool _cancelled;
    private string? _waitingFor;
    private SweepStatus? _final;

    /// <summary>Starts the run. It calls <paramref name="keepAlive"/> every second while it goes.</summary>
    public JobRun(IJobWork work, RunRecord origin, JobRecords records, JobServices services, Action keepAlive)
    {
        (Work, Records, _services) = (work, records, services);
        _origin = origin with { Versions = AlgorithmVersions.Current };
        _stop = CancellationTokenSource.CreateLinkedTokenSource(services.Lifetime.ApplicationStopping);
        Retry = new(services.Cells.Faults);
        Ended = Run(keepAlive);
    }

    public IJobWork Work { get; }

    public JobRecords Records { get; }

    public Retry Retry { get; }

    public string Id => _origin.Status.Id;

    /// <summary>Whether it was stopped for good, and not to be handed over.</summary>
    public bool IsCancelled => _cancelled;

    /// <summary>Completes, and never fails, when the run is over and its end has been stored.</summary>
    public Task Ended { get; }

    public SweepStatus Status =>
        _final ?? ((_waitingFor ?? Retry.Cause) is { } cause ? Counted with { Error = cause } : Counted);

    private SweepStatus Counted => Work.Describe(_origin.Status with { UpdatedAt = DateTimeOffset.UtcNow });

    /// <summary>Stops the run for good.</summary>
    public Task Cancel(string? user)
    {
        if (!_cancelled)
            _origin = _origin with { Status = _origin.Status with { CancelledBy = user } };

        _cancelled = true;
        return HandOver();
    }

    /// <summary>Stops the run for its silo's sake. In a cluster another silo takes it over.</summary>
    public Task HandOver()
    {
        _stop.Cancel();
        return Ended;
    }

    public void AddSubmitters(Submitter[] more) => _origin = _origin with
    {
        Status = _origin.Status with { Submitters = Submitter.Merge(_origin.Status.Submitters, more) },
    };

    /// <summary>Stores the status now, and waits for a store that is away.</summary>
    public Task Save() => Retry.Run(() => Write(Status), _stop.Token);

    public void Dispose() => _stop.Dispose();

    [LoggerMessage(LogLevel.Information, "{Kind} {Id} runs on this silo. Cells: {Cells}.")]
    private static partial void LogStarted(ILogger logger, JobKind kind, string id, long cells);

    [LoggerMessage("{Kind} {Id} has stopped on this silo. State: {State}. Cells finished: {Finished}. {Error}")]
    private static partial void LogEnded(
        ILogger logger, LogLevel level, JobKind kind, string id, SweepState state, long finished, string? error);

    private async Task Run(Action keepAlive)
    {
        (JobKind kind, long cells) = (Records.Kind, _origin.Status.Cells);
        using Activity? span = SweepTelemetry.Source
            .StartActivity(kind == JobKind.Sweep ? "sweep.run" : $"sweep.{kind.Noun()}")
            ?.SetTag("sweep.id", Id)
            .SetTag("sweep.cells", cells);
        SweepTelemetry.Running[kind].Add(1);
        LogStarted(_services.Logger, kind, Id, cells);

        Task work = Work.Run(this, _stop.Token);
        SweepStatus end;
        try
        {
            await Watch(work, keepAlive);
            await work;
            end = Counted with { State = SweepState.Completed, Progress = 1, CancelledBy = null };
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            // In a cluster, a run that its silo gives up is still running: another silo takes it over.
            SweepState givenUp = _origin.ProcessId is null ? SweepState.Running : SweepState.Interrupted;
            end = Counted with { State = _cancelled ? SweepState.Cancelled : givenUp };
        }
        catch (Exception error)
        {
            await _stop.CancelAsync();
            end = Counted with { State = SweepState.Failed, Error = error.Message };
            Retry.Faults.LogFatal(error);
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
        }

        _final = await Conclude(end with { SecondsLeft = null });
        SweepTelemetry.Running[kind].Add(-1);
        LogLevel level = _final.Error is null ? LogLevel.Information : LogLevel.Warning;
        LogEnded(_services.Logger, level, kind, Id, _final.State, _final.Finished, _final.Error);
    }

    // Stores the status every second until the work ends, and looks for a cancellation from another process.
    private async Task Watch(Task work, Action keepAlive)
    {
        while (await Task.WhenAny(work, Task.Delay(HeartbeatEvery)) != work)
        {
            keepAlive();
            Work.Tick();
            try
            {
                if (await Records.Cancellation(Id) is { } cancelled)
                    _ = Cancel(cancelled.CancelledBy);
                else
                    await Write(Status);

                _waitingFor = null;
            }
            catch (TimeoutException error)
            {
                _waitingFor = error.Message;
            }
        }
    }

    private async Task<SweepStatus> Conclude(SweepStatus end)
    {
        try
        {
            // Not the run's own token, which may be cancelled: a silo that is stopping tries once.
            await Retry.Run(() => Write(end), _services.Lifetime.ApplicationStopping);
            return end;
        }
        catch (Exception error)
        {
            // The stored run still says that it is running, so it will be taken up again or seen as interrupted.
            return Faults.IsTransient(error) ? end : end with { State = SweepState.Failed, Error = error.Message };
        }
    }

    private async Task Write(SweepStatus status)
    {
        // Another process may cancel and delete the job between two heartbeats. A write would list it with no plan.
        if (_origin.ProcessId is not null && await Records.ReadRun(Id) is null)
            _ = Cancel(null);
        else
            await Records.WriteRun(_origin with { Status = status, Surveyed = _origin.Surveyed || Work.Surveyed });
    }
}
