using System.Diagnostics;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>How much a drive may use.</summary>
/// <param name="Parallel">The most runs at once.</param>
/// <param name="Replications">The budget, counting those in the journal.</param>
/// <param name="Timeout">The longest that one run may take.</param>
internal sealed record DriveLimits(int Parallel, int Replications, TimeSpan? Timeout);

/// <summary>A replication gave no result, and the study cannot be finished without it.</summary>
internal sealed class RunFailedException(string message) : Exception(message);

/// <summary>
/// Runs replications until the rule is met or the budget is spent. They finish in any order but count in their own, so
/// the outcome is the same however many run at once and however often the drive is interrupted.
/// </summary>
internal sealed class Driver(Simulator simulator, Goals goals, DriveLimits limits, Journal journal)
{
    // Bounds the work that is wasted behind a slow run, if that run turns out to be the last one needed.
    private const int LeadPerWorker = 8;

    private static readonly TimeSpan FirstReminder = TimeSpan.FromSeconds(30);

    private readonly Dictionary<Task<RunEnding>, (int Replication, Stopwatch Clock)> _running = [];
    private readonly HashSet<string> _gaps = [];
    private (int Replication, string Report)? _failure;
    private DrivenStudy? _study;
    private int _next = 1;

    private int Counted => _study?.Replications ?? 0;

    /// <summary>The study when its rule is met or its budget is spent.</summary>
    /// <exception cref="RunFailedException">A replication that is needed failed.</exception>
    public async Task<DrivenStudy> RunAsync(CancellationToken cancellation)
    {
        using CancellationTokenSource ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using ProgressDisplay progress = new("replications");
        try
        {
            while (!CountWhatIsReady())
            {
                if (_failure is { } failure && failure.Replication == Counted + 1)
                    throw new RunFailedException(failure.Report);

                Show(progress);
                StartMore(ending.Token);
                await RecordAsync(await NextToEndAsync(), cancellation);
            }

            if (_failure is { } unneeded)
                Terminal.Warning($"The rule was met before a later run that failed. {unneeded.Report}");
            progress.Report(Counted, 0);
            return _study!;
        }
        finally
        {
            await ending.CancelAsync();
            await Task.WhenAll(_running.Keys.Cast<Task>()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Says whether the study is over.
    private bool CountWhatIsReady()
    {
        _study ??= journal.Rows.Count > 0 ? new(goals, journal.Columns) : null;
        while (_study is { CanStop: false } && Counted < limits.Replications
            && journal.Rows.TryGetValue(Counted + 1, out double[]? row))
            _study.Add(row);
        return _study is { CanStop: true } || Counted == limits.Replications;
    }

    private void Show(ProgressDisplay progress)
    {
        if (_study?.MoreNeeded is { } more)
        {
            double share = (double)Counted / Math.Min(Counted + more, limits.Replications);
            progress.Report(Counted, 0, share, $"about {NumberText.Count(more)} more needed");
        }
        else if (Counted > 1)
        {
            progress.Report(Counted, 0);
        }
    }

    private void StartMore(CancellationToken cancellation)
    {
        int last = Math.Min(_failure?.Replication ?? limits.Replications, Counted + (LeadPerWorker * limits.Parallel));
        for (; _next <= last && _running.Count < limits.Parallel; _next++)
        {
            if (!journal.Rows.ContainsKey(_next))
            {
                _running[SimulatorProcess.RunAsync(simulator.CommandOf(_next), limits.Timeout, cancellation)] =
                    (_next, Stopwatch.StartNew());
            }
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

            (int replication, Stopwatch clock) = _running.Values.MinBy(run => run.Replication);
            string advice = limits.Timeout is null ? " If it has hung, press Ctrl-C and give --timeout." : "";
            Terminal.Message(
                $"Replication {replication} has been running for {Duration.Text(clock.Elapsed.TotalSeconds)}.{advice}");
        }
    }

    private async Task RecordAsync(Task<RunEnding> run, CancellationToken cancellation)
    {
        int replication = _running[run].Replication;
        _running.Remove(run);
        RunEnding ending = await run;
        if ((ending.Failure ?? Keep(replication, ending.Output)) is not { } cause)
            return;

        // Ctrl-C reaches the simulator too, which may die of it a moment before we hear.
        await Task.Delay(TimeSpan.FromSeconds(0.2), cancellation);
        string errors = ending.Errors.Trim().Length == 0 ? "" : $"\nIts standard error ends:\n{ending.Errors.TrimEnd()}";
        string report = $"Replication {replication} failed. {cause}\nIts command: "
            + $"{string.Join(' ', simulator.CommandOf(replication))}{errors}";
        if (_failure is not { } known || replication < known.Replication)
            _failure = (replication, report);
        if (replication > Counted + 1)
            Terminal.Message($"Replication {replication} failed; waiting for the ones before it.");
    }

    // Says why not, if the output holds no result.
    private string? Keep(int replication, string output)
    {
        try
        {
            OrderedDictionary<string, double> values = RunOutput.Read(output, simulator.Groups);
            journal.Append(replication, values);
            foreach (string column in values.Keys.Where(column => double.IsNaN(values[column]) && _gaps.Add(column)))
            {
                Terminal.Warning($"Replication {replication} has no value for '{Spelling.Quote(column)}'. "
                    + "Its mean is over the replications that have one.");
            }

            return null;
        }
        catch (InvalidInputException error)
        {
            return error.Message;
        }
    }
}
