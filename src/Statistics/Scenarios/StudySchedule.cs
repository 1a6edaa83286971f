namespace Sweep.Statistics;

/// <summary>
/// Decides which runs a study needs next, and when each scenario has enough. Runs finish in any order but count in
/// their own, so the outcome is the same however many go at once and however often the study is interrupted. It runs
/// nothing and waits for nothing, and is not thread-safe.
/// </summary>
internal sealed class StudySchedule
{
    // Bounds the work that is wasted behind a slow run, if that run turns out to be the last one needed.
    private const int LeadPerSlot = 8;

    // A forecast takes a search for each measure, and is wanted several times a second.
    private const int MaxForecasts = 50;

    private readonly RunTable _runs;
    private readonly int _budget;
    private readonly Func<IReadOnlyList<ScenarioProgress>, IJointRule?> _begin;
    private readonly ScenarioProgress[] _scenarios;

    // The scenarios with a run to hand out, the one that has had fewest first.
    private readonly SortedSet<(int Next, int Scenario)> _queue = [];
    private readonly List<ScenarioProgress> _round = [];
    private int _arrived;
    private IJointRule? _joint;
    private bool _hasBegun;

    /// <param name="runs">The results so far. Call <see cref="Count"/> for each that is added later.</param>
    /// <param name="budget">The most replications of any scenario.</param>
    /// <param name="begin">
    /// Gives each scenario its studies, and returns the joint rule if there is one. It is called once there is a
    /// result, since only that tells what the measures are.
    /// </param>
    public StudySchedule(RunTable runs, int budget, Func<IReadOnlyList<ScenarioProgress>, IJointRule?> begin)
    {
        (_runs, _budget, _begin) = (runs, budget, begin);
        _scenarios = [.. Enumerable.Range(0, runs.Scenarios).Select(index => new ScenarioProgress(index))];
        if (runs.Count > 0)
            Begin();
        Array.ForEach(_scenarios, Enqueue);
    }

    public IReadOnlyList<ScenarioProgress> Scenarios => _scenarios;

    /// <summary>How many scenarios need no more runs, for whatever reason.</summary>
    public int Finished { get; private set; }

    public int Failed { get; private set; }

    /// <summary>The runs that count, in all scenarios together.</summary>
    public long Counted { get; private set; }

    public bool IsOver => Finished == _scenarios.Length;

    /// <summary>
    /// About how many more runs the budget and the scenarios' own rules allow; null if there is no telling.
    /// </summary>
    public long? MoreNeeded => _joint is not null || _scenarios.Length - Finished > MaxForecasts
        ? null
        : _scenarios.Where(each => !each.IsOver).Aggregate(
            (long?)0, (sum, each) =>
                sum + (each.MoreNeeded is { } more ? Math.Min(more, _budget - each.Counted) : null));

    /// <summary>Hands out a run, once; null if none is worth starting until another has ended.</summary>
    /// <param name="slots">How many runs can go at once.</param>
    /// <param name="previous">
    /// The last run of the process that will make this one, if it serves many. Its answers carry only the replication's
    /// number, so it is given another number where possible: a second answer then cannot pass for the next run's.
    /// </param>
    public RunId? Take(int slots, RunId? previous = null)
    {
        bool IsNear(ScenarioProgress scenario) => scenario.Next <= scenario.Counted + ((long)LeadPerSlot * slots);
        if (_queue.Select(entry => _scenarios[entry.Scenario]).FirstOrDefault(IsNear) is not { } chosen)
            return null;

        if (previous is { } last && last.Replication == chosen.Next && _scenarios[last.Scenario] is var same
            && _queue.Contains((same.Next, same.Index)) && IsNear(same))
            chosen = same;

        _queue.Remove((chosen.Next, chosen.Index));
        RunId run = new(chosen.Index, chosen.Next++);
        Enqueue(chosen);
        return run;
    }

    /// <summary>Whether a run's result could still count.</summary>
    public bool Wants(RunId run) =>
        _scenarios[run.Scenario] is { IsOver: false } scenario && !(scenario.Failure?.Replication < run.Replication);

    /// <summary>Counts what can be counted, after a result of this scenario has been added to the table.</summary>
    public void Count(int scenario)
    {
        if (!_hasBegun)
            Begin();
        else if (_joint is null)
            CountAlone(_scenarios[scenario]);
        else
            CountRounds();
    }

    /// <summary>Notes a run that gave no result. It is never skipped, which would bias the mean.</summary>
    public void Fail(int scenario, RunFailure failure)
    {
        ScenarioProgress progress = _scenarios[scenario];
        if (progress.Failure?.Replication <= failure.Replication)
            return;

        progress.Failure = failure;
        _queue.Remove((progress.Next, scenario));
        Enqueue(progress);
        if (_joint is not null)
            CountRounds();
        else if (!progress.IsOver && IsStuck(progress))
            Step(progress);
    }

    private static bool IsStuck(ScenarioProgress scenario) => scenario.Failure?.Replication == scenario.Counted + 1;

    private bool CanStep(ScenarioProgress scenario) =>
        IsStuck(scenario) || _runs.Has(new(scenario.Index, scenario.Counted + 1));

    private void Begin()
    {
        (_joint, _hasBegun) = (_begin(_scenarios), true);
        if (_joint is null)
        {
            Array.ForEach(_scenarios, CountAlone);
            return;
        }

        _round.AddRange(_scenarios.Where(scenario => !scenario.IsOver));
        CountRounds();
    }

    private void CountAlone(ScenarioProgress scenario)
    {
        while (!scenario.IsOver && CanStep(scenario))
        {
            Step(scenario);
            if (scenario.IsRuleMet || scenario.Counted == _budget)
                End(scenario);
        }
    }

    private void CountRounds()
    {
        while (_round.Count > 0)
        {
            for (; _arrived < _round.Count; _arrived++)
            {
                if (!CanStep(_round[_arrived]))
                    return;
            }

            _round.ForEach(Step);
            _round.RemoveAll(scenario => scenario.IsOver);
            if (_round is [{ Counted: int replications }, ..])
            {
                List<ScenarioProgress> retired = [.. _joint!.Retire(replications, _round)];
                (replications == _budget ? _round : retired).ForEach(End);
                _round.RemoveAll(scenario => scenario.IsOver);
            }

            _arrived = 0;
        }
    }

    private void Step(ScenarioProgress scenario)
    {
        if (IsStuck(scenario))
        {
            scenario.HasFailed = true;
            Failed++;
        }
        else
        {
            scenario.CountNext();
            Counted++;
        }

        if (scenario.HasFailed || scenario.Repeats)
            End(scenario);
    }

    private void End(ScenarioProgress scenario)
    {
        Finished += scenario.IsOver ? 0 : 1;
        scenario.IsOver = true;
        _queue.Remove((scenario.Next, scenario.Index));
    }

    private void Enqueue(ScenarioProgress scenario)
    {
        while (_runs.Has(new(scenario.Index, scenario.Next)))
            scenario.Next++;
        if (scenario.Next <= _budget && Wants(new(scenario.Index, scenario.Next)))
            _queue.Add((scenario.Next, scenario.Index));
    }
}
