using System.Diagnostics;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>Makes the runs that a study's schedule asks for on this machine, and keeps them in the journal.</summary>
internal sealed class Driver(
    DriveRequest request, Journal journal, IUserNotices notices, Action<DriveProgress> progress)
{
    // Values such as 914 and 1.125 may be thousands, or fractions whose trailing zeros were dropped. Wait this many
    // runs for a value that shows the decimal mark, before refusing them.
    private const int RunsToShowMark = 20;
    private const int MaxUnreadPerSlot = 8;
    private const int MaxFailuresAnnounced = 10;

    private static readonly TimeSpan FirstReminder = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(100);

    private readonly DriveLimits _limits = request.Limits;
    private readonly RunPlan _plan = request.Setup.Plan;
    private readonly Simulator _simulator = request.Setup.Simulator;
    private readonly ResultReader _reader = new(request.Goals, request.DecimalMark, journal, notices);
    private readonly StartUpWatch _startUp = new(request.Setup.Simulator, notices);
    private readonly Stack<(ISimulatorSlot Slot, RunId? Last)> _idle = [];
    private readonly Dictionary<Task<RunEnding>, (RunId Run, ISimulatorSlot Slot, long Started)> _running = [];
    private readonly PriorityQueue<(RunId Run, RunEnding Ending), long> _unread = new();
    private long _reported;
    private int _failures;

    /// <summary>Returns when no scenario needs more runs. Some may have failed.</summary>
    public async Task<DrivenStudy> RunAsync(CancellationToken cancellation)
    {
        _reader.RequireGivenMark();
        DrivenStudy study = new(request.Goals, _plan.Scenarios, journal.Runs, _limits.Replications, Columns);
        StudySchedule schedule = study.Schedule;
        using CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            while (!schedule.IsOver)
            {
                if (schedule.Counted >= RunsToShowMark)
                    _reader.RequireClearMarks();

                StartMore(schedule, ending.Token);
                Report(schedule);
                await CollectAsync(await NextToEndAsync());
                while (MayRead())
                    await ReadAsync(schedule, _unread.Dequeue(), cancellation);
            }

            if (schedule.Failed > 0)
                await Task.Delay(SimulatorProcess.SignalLag, cancellation);
            if (schedule.Failed < schedule.Finished)
            {
                _reader.RequireClearMarks();
                _reader.NoteAssumedMarks();
                progress(DriveProgress.Of(schedule));
            }

            return study;
        }
        finally
        {
            await ending.CancelAsync();
            await CloseAsync();
        }
    }

    private IReadOnlyList<string> Columns()
    {
        if (request.Goals.Named.FirstOrDefault(
            name => NameMatch.Find(name, journal.Measures) is null) is not { } unknown)
            return journal.Columns;

        throw new InvalidInputException($"{NameMatch.Unknown("measure", unknown, journal.Measures).Message} "
            + $"Those are what '{journal.Name}' holds; to read others, give a new --journal.");
    }

    private void Report(StudySchedule schedule)
    {
        if (Stopwatch.GetElapsedTime(_reported) < ReportEvery)
            return;

        progress(DriveProgress.Of(schedule));
        _reported = Stopwatch.GetTimestamp();
    }

    private void StartMore(StudySchedule schedule, CancellationToken cancellation)
    {
        while (_running.Count < _limits.Parallel && _unread.Count < MaxUnreadPerSlot * _limits.Parallel)
        {
            RunId? previous = _simulator.IsPersistent && _idle.Count > 0 ? _idle.Peek().Last : null;
            if (schedule.Take(_limits.Parallel, previous) is not { } run)
                return;

            ISimulatorSlot slot = _idle.Count > 0 ? _idle.Pop().Slot : _simulator.OpenSlot(_limits.Timeout, notices);
            long started = Stopwatch.GetTimestamp();
            _running[slot.RunAsync(_plan.Request(run), cancellation)] = (run, slot, started);
        }
    }

    private async Task<Task<RunEnding>> NextToEndAsync()
    {
        Task<Task<RunEnding>> any = Task.WhenAny(_running.Keys);
        for (TimeSpan patience = FirstReminder; ; patience *= 2)
        {
            await ((Task)any).WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (any.IsCompleted)
                return await any;

            (RunId run, _, long started) = _running.Values.MinBy(running => running.Started);
            string protocol = _simulator.IsPersistent
                ? " An answer is one flushed line: a JSON object with the same \"replication\", and the measures."
                : "";
            string advice = _limits.Timeout is null ? " If it has hung, press Ctrl-C and give --timeout." : "";
            notices.Message($"{_plan.DescribeCapitalised(run)} has been running for "
                + $"{Duration.Text(Stopwatch.GetElapsedTime(started).TotalSeconds)}.{protocol}{advice}");
        }
    }

    private async Task CollectAsync(Task<RunEnding> ended)
    {
        (RunId run, ISimulatorSlot slot, long started) = _running[ended];
        _running.Remove(ended);
        _idle.Push((slot, run));
        RunEnding ending = await ended;
        _unread.Enqueue((run, ending), started);
        if (ending.Failure is null)
            _startUp.Add(Stopwatch.GetElapsedTime(started));
    }

    // The first result sets the measures, and fails any scenario that prints others. So that it is always the same
    // scenario's, runs are read in the order of their starts until there is one.
    private bool MayRead() => _unread.TryPeek(out _, out long started)
        && (!journal.IsEmpty || _plan.Scenarios.Count == 1
            || _running.Values.All(running => running.Started >= started));

    private async Task ReadAsync(
        StudySchedule schedule, (RunId Run, RunEnding Ending) ended, CancellationToken cancellation)
    {
        RunId run = ended.Run;
        using RunEnding ending = ended.Ending;
        if ((ending.Failure ?? Keep(run, ending.Output)) is not { } cause)
        {
            schedule.Count(run.Scenario);
            return;
        }

        ScenarioProgress scenario = schedule.Scenarios[run.Scenario];
        if (scenario.Failure?.Replication < run.Replication)
            return;

        if (++_failures <= MaxFailuresAnnounced)
            await Task.Delay(SimulatorProcess.SignalLag, cancellation);

        schedule.Fail(run.Scenario, new(run.Replication, ending.Report(run.Replication, cause)));
        if (_failures <= MaxFailuresAnnounced && !schedule.IsOver)
        {
            notices.Message($"{_plan.DescribeCapitalised(run)} failed"
                + (_plan.Scenarios.Count == 1 ? "; waiting for the ones before it."
                    : $", and the other scenarios go on. {cause}"));
        }
    }

    // Records the run's result. Returns null, or the reason why the output holds none.
    private string? Keep(RunId run, string output)
    {
        try
        {
            _reader.Record(run, output);
            return null;
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }

    private async Task CloseAsync()
    {
        await Task.WhenAll(_running.Keys.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (Task<RunEnding> ended in _running.Keys.Where(run => run.IsCompletedSuccessfully))
            (await ended).Dispose();
        while (_unread.TryDequeue(out (RunId, RunEnding Ending) unread, out _))
            unread.Ending.Dispose();

        IEnumerable<ISimulatorSlot> slots =
            _running.Values.Select(each => each.Slot).Concat(_idle.Select(each => each.Slot));
        await Task.WhenAll(slots.Select(slot => slot.DisposeAsync().AsTask()));
    }
}
