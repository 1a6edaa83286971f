using Sweep.Grains;
using Sweep.Reports;

namespace Sweep.Application;

/// <summary>The use cases on a job of any kind: to follow it, stop it and go on with it.</summary>
internal abstract class StoredJob
{
    private readonly IJobGrain _coordinator;

    private protected StoredJob(JobKind kind, string id, JobContext context) =>
        (Kind, Id, Context, _coordinator) = (kind, id, context, context.Grains.Job(kind, id));

    public JobKind Kind { get; }

    public string Id { get; }

    private protected JobContext Context { get; }

    /// <summary>A command that acts on this job, for a message to suggest.</summary>
    public string Hint(string command) => $"'sweep {command} {Id}{Context.Venue.Flags}'";

    public async Task<JobSummary> StatusAsync(CancellationToken cancellation) =>
        new(await _coordinator.Status().WaitAsync(cancellation));

    /// <summary>A status with the job's settings, and a command that repeats it.</summary>
    public async Task<JobSummary> WithSettingsAsync(JobSummary status, CancellationToken cancellation)
    {
        CommandText command = await CommandAsync(cancellation);
        string line = command.IsFaithful ? $"{command}" : $"sweep resume {Id}";
        return status with { Settings = command.Flags, Command = line + Context.Venue.Flags };
    }

    /// <summary>Its finding in a sentence or two; null if it has none yet. Asking changes nothing.</summary>
    public abstract Task<string?> HeadlineAsync(JobSummary status, CancellationToken cancellation);

    /// <summary>Its report, as far as it has come.</summary>
    /// <param name="maySearch">
    /// Whether searches may be run again for it. They store no answers, so a report without them has no levels.
    /// </param>
    /// <param name="cancellation">Stops the reading.</param>
    public abstract Task<ReportPage> ReportAsync(bool maySearch, CancellationToken cancellation);

    /// <summary>Stops the run, and says if others were waiting for it too. Finished cells stay in the store.</summary>
    public async Task<JobSummary> CancelAsync(CancellationToken cancellation)
    {
        JobSummary status = new(await _coordinator.CancelAs(Context.Venue.User).WaitAsync(cancellation));
        if (status.State == SweepState.Cancelled && Others(status, Context.Venue) is { } others)
        {
            Context.Notices.Warning($"{others} asked for this {Kind.Noun()} too, and it has stopped for them. "
                + $"{Hint("resume")} goes on with it.");
        }

        return status;
    }

    /// <summary>Starts a run unless one is going, and tries failed cells again. It does not wait for the run.</summary>
    public async Task<JobSummary> ResumeAsync(CancellationToken cancellation) =>
        new(await _coordinator.ResumeAs(Context.Venue.User).WaitAsync(cancellation));

    /// <summary>Reports progress until the run ends, whichever way it ends.</summary>
    public async Task<JobSummary> WatchAsync(Action<JobSummary>? progress, CancellationToken cancellation)
    {
        string? waitingFor = null;
        return new(await _coordinator.Follow(
            status =>
            {
                progress?.Invoke(new(status));
                if (status is { State: SweepState.Running, Error: { } cause }
                    and ({ Failed: 0 } or { Kind: JobKind.Study })
                    && cause != waitingFor)
                    Context.Notices.Warning(waitingFor = cause);
            },
            cancellation));
    }

    /// <summary>Reports progress until the run has done all its work.</summary>
    /// <exception cref="IOException">The run ended in another way.</exception>
    public async Task<JobSummary> CompleteAsync(Action<JobSummary>? progress, CancellationToken cancellation)
    {
        JobSummary end = await UnlessInterrupted(WatchAsync(progress, cancellation), cancellation);
        string by = end.CancelledBy is { } user ? $" by {user}" : "";
        return end.State == SweepState.Completed ? end : throw new IOException(end.State == SweepState.Failed
            ? end.Error
            : $"{Kind} {Id} was {end.State.ToString().ToLowerInvariant()}{by}. {Hint("resume")} goes on with it.");
    }

    /// <summary>The names of those besides the user who have asked for a job; null if there are none.</summary>
    internal static string? Others(JobSummary job, Venue venue) =>
        job.Submitters.Select(each => each.Name).Except([venue.User], StringComparer.OrdinalIgnoreCase).ToArray()
            is [_, ..] names
            ? string.Join(", ", names)
            : null;

    private protected abstract Task<CommandText> CommandAsync(CancellationToken cancellation);

    /// <summary>Waits for the run. If the user gives up waiting, this says what becomes of it.</summary>
    private protected async Task<T> UnlessInterrupted<T>(Task<T> waiting, CancellationToken cancellation)
    {
        try
        {
            return await waiting;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            Context.Notices.Message(Context.Venue.IsCluster
                ? $"The {Kind.Noun()} goes on in the cluster. {Hint("status --watch")} follows it, "
                    + $"and {Hint("cancel")} stops it."
                : $"Finished cells are kept. The same command, or {Hint("resume")}, goes on from here.");
            throw;
        }
    }
}
