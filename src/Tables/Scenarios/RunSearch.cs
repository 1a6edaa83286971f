namespace Sweep.Tables;

/// <summary>
/// Works out why rows share a run number: because they belong to different scenarios, because each run has many
/// rows, or both.
/// </summary>
internal sealed class RunSearch
{
    // Above this many rows to a number, the repeats are the file's design and not a stray duplicate.
    private const double MinRowsPerRun = 1.5;

    private readonly List<TableColumn> _parameters = [];

    /// <summary>Searches a table.</summary>
    /// <param name="run">The column that identifies the runs, if there is one.</param>
    /// <param name="scenarios">The rows, divided by the parameters that are already known.</param>
    /// <param name="measures">The rows, divided by measure if the table is long.</param>
    /// <param name="free">The columns that have no role yet.</param>
    /// <param name="isReduced">Whether the user has said that a run has many rows.</param>
    /// <param name="isChosen">Whether the user has chosen one run, so that all the rows are its own.</param>
    public RunSearch(
        TableColumn? run, Partition scenarios, Partition measures, TableColumn[] free, bool isReduced, bool isChosen)
    {
        if (run is null)
        {
            FindRestarts(scenarios, measures, free);
            return;
        }

        Partition runs = scenarios.By(run);
        Partition slots = runs.By(measures);
        if (!slots.HasRepeats)
            return;

        bool areTogether = Stretches(slots, measures, null).Count * MinRowsPerRun <= run.Count;
        TableColumn? clock = Array.Find(free, column => RunMarkers.IsClock(column, slots));
        TableColumn[] markers =
            [.. free.Where(column => column == clock || RunMarkers.IsEntity(column, slots, areTogether))];
        TableColumn[] candidates = [.. free.Except(markers).Where(ParameterSearch.MayBeParameter)];
        List<TableColumn>? parameters = RepeatedNumbers.Explain(slots, candidates)
            ?? (areTogether || markers.Length > 0 ? null : RepeatedNumbers.ExplainPasses(run, scenarios, candidates));

        // The user knows that a run has many rows, so a long series of rising values is a clock under another name.
        if (isReduced && markers.Length == 0 && parameters?.FindLast(IsLongSeries) is { } series)
            (clock, markers, candidates, parameters) = (series, [series], [.. candidates.Except([series])], null);
        if (parameters is not null)
        {
            _parameters.AddRange(parameters);
            return;
        }

        // If the numbers repeat only once or twice, several files were probably joined end to end.
        bool isDesign = slots.Count * MinRowsPerRun <= run.Count
            && (areTogether || slots.Largest > runs.Count) && !run.IsConstant;
        if (!isReduced && !isChosen && markers.Length == 0 && !isDesign)
            return;

        (Clock, Markers) = (clock, markers);
        _parameters.AddRange(ParametersOfLongRuns(slots, measures, candidates));
        if (Markers.Count == 0)
            AddParametersInTurn(slots.By(_parameters), measures, candidates);
        Runs = runs.By(_parameters);

        bool IsLongSeries(TableColumn column) => RunMarkers.IsLongSeries(column, slots);
    }

    /// <summary>The columns that were found to tell scenarios apart.</summary>
    public IReadOnlyList<TableColumn> Parameters => _parameters;

    /// <summary>The rows of each run of each scenario, if a run has many; otherwise null.</summary>
    public Partition? Runs { get; private set; }

    /// <summary>The clock and the entities' ids, if a run has many rows.</summary>
    public IReadOnlyList<TableColumn> Markers { get; private set; } = [];

    public TableColumn? Clock { get; private set; }

    // A new stretch begins where a measure's next row is in another class, or the clock goes back.
    private static Partition Stretches(Partition classes, Partition measures, TableColumn? clock)
    {
        int[] last = [.. Enumerable.Repeat(-1, measures.Count)];
        int[] starts = new int[classes.Classes.Length];
        for (int i = 0; i < starts.Length; i++)
        {
            int before = last[measures.Classes[i]];
            bool goesOn = before >= 0 && classes.Classes[before] == classes.Classes[i]
                && !(clock?.Guess(i) < clock?.Guess(before));
            starts[i] = goesOn ? starts[before] : i;
            last[measures.Classes[i]] = i;
        }

        return Partition.Whole(starts.Length).By(i => starts[i]);
    }

    // With no run numbers, a run begins wherever the clock starts again. A clock that never does shows one run.
    private void FindRestarts(Partition scenarios, Partition measures, TableColumn[] free)
    {
        if (free.Any(ColumnRoles.IsClock))
            return;

        Partition series = scenarios.By(measures);
        if (Array.Find(free, column => RunMarkers.Restarts(column, series)) is not { } clock)
            return;

        double?[] last = new double?[series.Count];
        int[] restarts = new int[series.Count];
        (Clock, Markers) = (clock, [clock]);
        Runs = scenarios.By(i =>
        {
            int own = series.Classes[i];
            restarts[own] += clock.Guess(i) < last[own] ? 1 : 0;
            last[own] = clock.Guess(i);
            return restarts[own];
        });
    }

    // If the outer loop is over the runs, each run number has one stretch of rows for every value of a parameter.
    private void AddParametersInTurn(Partition slots, Partition measures, TableColumn[] candidates)
    {
        foreach (TableColumn column in candidates.Where(column => column.HasAtMost(column.Count / slots.Count / 3)))
        {
            ValuePattern pattern = new(column);
            Partition finer = slots.By(pattern.Values);
            if (pattern.Levels > 1 && finer.Count == (long)slots.Count * pattern.Levels && finer.Sizes().Min() > 2
                && Stretches(finer, measures, null).Count == finer.Count)
            {
                _parameters.Add(column);
                slots = finer;
            }
        }
    }

    // Two scenarios may both have a run 1. They show in an entity or a time that run 1 has twice, or in two separate
    // stretches of its rows.
    private List<TableColumn> ParametersOfLongRuns(Partition slots, Partition measures, TableColumn[] candidates)
    {
        if (Markers.Count > 0 && slots.By(Markers) is { HasRepeats: true } marked
            && RepeatedNumbers.Explain(marked, candidates) is { } byMarkers)
            return byMarkers;

        Partition stretches = Stretches(slots, measures, Clock);
        if (stretches.Count == slots.Count || stretches.Count * MinRowsPerRun > slots.Classes.Length)
            return [];

        int[] firsts = stretches.Firsts();
        Dictionary<TableColumn, TableColumn> steady =
            candidates.Where(stretches.Determines).ToDictionary(column => column.Only(firsts));
        Partition ofFirsts = Partition.Whole(firsts.Length).By(i => slots.Classes[firsts[i]]);
        return RepeatedNumbers.Explain(ofFirsts, steady.Keys) is { } byStretches
            ? [.. byStretches.Select(column => steady[column])]
            : [.. steady.Values.Where(column => !slots.Determines(column))];
    }
}
