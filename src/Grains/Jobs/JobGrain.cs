using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>
/// The coordinator of one job. All that it knows is in the store, so in a cluster whichever silo next activates it
/// carries its run on. On an embedded silo a run ends with its process, and only a new one starts it again.
/// </summary>
/// <typeparam name="TPlan">What the job is asked to do.</typeparam>
internal abstract class JobGrain<TPlan>(JobKind kind, JsonTypeInfo<TPlan> planJson, JobServices services)
    : Grain, IJobGrain, IRemindable
    where TPlan : class
{
    private const string ReminderName = "carry-on";
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(2);

    private TPlan? _plan;
    private Task _beginning = Task.CompletedTask;

    protected string Id => this.GetPrimaryKeyString();

    protected JobServices Services => services;

    protected JobRecords Records { get; } = new(services.Store, kind);

    /// <summary>The run that this activation has made, going or ended; null if it has made none.</summary>
    protected JobRun? Run { get; private set; }

    private bool IsRunningHere => Run is { Ended.IsCompleted: false };

    private bool Unattended => services.Settings.Unattended;

    public async Task<SweepStatus> Status(TimeSpan wait = default)
    {
        SweepStatus status = await Current();
        if (status.State != SweepState.Running || wait <= TimeSpan.Zero)
            return status;

        Task delay = Task.Delay(wait < MaxWait ? wait : MaxWait);
        await (IsRunningHere ? Task.WhenAny(delay, Run!.Ended) : delay);
        return await Current();
    }

    public async Task<SweepStatus> ResumeAs(string? user) => await Start(await GetPlan(), user);

    public async Task<SweepStatus> CancelAs(string? user)
    {
        // A run in another process, or one whose silo is lost, learns of this from the store.
        RequireName(user);
        if (!IsRunningHere && await Stored() is { Status.State: SweepState.Running or SweepState.Interrupted } record)
        {
            SweepStatus cancelled =
                record.Status with { State = SweepState.Cancelled, SecondsLeft = null, CancelledBy = user };
            await Records.WriteRun(record with { Status = cancelled });
            if (!IsRunningHere)
                Replace(null);
        }

        await (Run?.Cancel(user) ?? Task.CompletedTask);
        return await Status();
    }

    public async Task Forget()
    {
        // A run that a full store has stopped could not store its end. It still reads as running, but nobody runs it.
        bool runsElsewhere = !Unattended && await Records.ReadRun(Id) is { } record
            && record.ProcessId != Environment.ProcessId
            && record.Observe().State == SweepState.Running;
        if (runsElsewhere || IsRunningHere || !_beginning.IsCompleted)
            throw new InvalidInputException($"{kind} {Id} is running. Cancel it first.");

        await (_beginning = Records.Forget(Id));
        _plan = null;
        Replace(null);
        DeactivateOnIdle();
    }

    public async Task<TPlan> GetPlan() => _plan ??= await Records.ReadPlan(Id) is { } text
        ? JsonSerializer.Deserialize(text, planJson)!
        : throw Unknown();

    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (await Records.ReadRun(Id) is not null && (await Current()).State == SweepState.Running)
            return;

        // A new run may have begun, and registered the reminder for itself, while that was being read.
        if (await this.GetReminder(ReminderName) is { } reminder && !IsRunningHere)
            await this.UnregisterReminder(reminder);
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        // Orleans also deactivates a grain whose directory entry was on a silo that died. A call brings it back.
        CancellationToken stopping = services.Lifetime.ApplicationStopping;
        if (IsRunningHere && Unattended && !stopping.IsCancellationRequested)
        {
            IJobGrain successor = this.AsReference<IJobGrain>();
            _ = Task.Run(() => Retry.InBackground(services.Cells.Faults, () => successor.Status(), stopping), stopping);
        }

        await (Run?.HandOver() ?? Task.CompletedTask).WaitAsync(cancellationToken);
        Replace(null);
    }

    /// <summary>Refuses a plan that is invalid or too large, or describes it: its title, subject and cells.</summary>
    protected abstract Task<SweepStatus> Review(TPlan plan);

    /// <summary>
    /// Makes the work of a run, which goes on from a record: a fresh one, or a lost coordinator's last.
    /// </summary>
    protected abstract Task<IJobWork> Prepare(TPlan plan, RunRecord origin);

    /// <summary>Starts a run unless one is going, and notes who asked for it. It does not wait for the run.</summary>
    protected async Task<SweepStatus> Start(TPlan plan, string? user)
    {
        RequireName(user);
        Submitter[] asker = user is null ? [] : [new(user, DateTimeOffset.UtcNow)];

        // Calls interleave, and two that come together must share one run. Forget holds the same gate.
        while (!_beginning.IsCompleted)
            await Task.WhenAny(_beginning);

        if (!IsRunningHere)
            await (_beginning = Begin(plan, asker));

        Run?.AddSubmitters(asker);
        return await Current();
    }

    protected async Task<RunRecord> Stored() => await Records.ReadRun(Id) ?? throw Unknown();

    private static void RequireName(string? user) =>
        Require.Whole(user?.Length ?? 0, 0, Submitter.MaxNameLength, "The length of the user's name");

    private async Task Begin(TPlan plan, Submitter[] asker)
    {
        SweepStatus described = await Review(plan);
        RunRecord? run = await Records.ReadRun(Id);

        // A client that repeats its call after the loss of a silo means the same run, with the same counts.
        if (!Unattended || run?.Status.State != SweepState.Running)
        {
            DateTimeOffset now = DateTimeOffset.UtcNow;
            SweepStatus status = described with
            {
                Kind = kind,
                StartedAt = now,
                UpdatedAt = now,
                Submitters = Submitter.Merge(run?.Status.Submitters, asker),
            };
            run = new(status, Surveyed: false, Unattended ? null : Environment.ProcessId, AlgorithmVersions.Current);
            string text = JsonSerializer.Serialize(plan, planJson);
            await (Unattended ? services.Admission.Begin(Records, text, run) : Records.Begin(text, run));
        }

        Launch(await Prepare(_plan = plan, run), run);
    }

    // A copy from another store, or another process on the same file, writes a job's records without its coordinator,
    // which may still hold an older run. A command must first hear how its own run ended, whatever others do.
    private async Task DropRunIfReplaced()
    {
        try
        {
            if (Run is { Ended.IsCompleted: true } ended
                && (Unattended || DateTimeOffset.UtcNow - ended.Status.UpdatedAt > MaxWait)
                && await Records.ReadRun(Id) is { } stored
                && stored.Status.StartedAt != ended.Status.StartedAt && Run == ended)
            {
                Replace(null);
            }
        }
        catch (Exception error) when (error is StoreException or TimeoutException)
        {
            // The run that ended here is then the latest that is known.
        }
    }

    private async Task<SweepStatus> Current()
    {
        await DropRunIfReplaced();
        if (Run is not null)
            return Run.Status;

        RunRecord record = await Stored();
        if (Unattended && record.Status.State == SweepState.Running)
        {
            IJobWork work = await Prepare(await GetPlan(), record);
            if (Run is null && _beginning.IsCompleted && _plan is not null)
                Launch(work, record);
        }

        return Run?.Status ?? record.Observe();
    }

    private void Launch(IJobWork work, RunRecord origin)
    {
        // Background work alone does not keep a grain in memory.
        Replace(new(work, origin, Records, services, keepAlive: () => DelayDeactivation(ReminderPeriod)));
        if (Unattended)
            _ = Retry.InBackground(services.Cells.Faults, Remind, services.Lifetime.ApplicationStopping);

        Task Remind() => this.RegisterOrUpdateReminder(ReminderName, ReminderPeriod, ReminderPeriod);
    }

    private void Replace(JobRun? run)
    {
        Run?.Dispose();
        Run = run;
    }

    private InvalidInputException Unknown() => new(
        $"There is no {kind.Noun()} '{Spelling.Quote(Id)}' in this store. 'sweep list' shows those that there are.");
}
