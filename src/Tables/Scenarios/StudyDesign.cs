namespace Sweep.Tables;

/// <summary>What a table shows of the study that made it: its parameters, its runs, and what stays in doubt.</summary>
internal sealed class StudyDesign
{
    // Fewer values than this may be evenly spaced, or equal within each scenario, by chance.
    private const int MinEvenValues = 6;
    private const int MinRunsPerScenario = 3;

    private readonly List<TableColumn> _parameters;
    private readonly int _rows;

    /// <summary>Examines a table.</summary>
    /// <param name="table">The rows.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="measures">The columns that are known to hold measures' values.</param>
    /// <param name="measureNames">In a long table, the column whose every name has each replication again.</param>
    public StudyDesign(
        Table table, ReadingOptions options, IReadOnlyCollection<TableColumn> measures, TableColumn? measureNames)
    {
        (_rows, Measures) = (table.Rows.Count, measures);
        (TableColumn Column, bool IsPooled)[] conditions = [.. RowSelection.Columns(table, options)];
        Selected =
            [.. conditions.Where(each => !each.IsPooled && each.Column != measureNames).Select(each => each.Column)];
        Pooled = [.. conditions.Where(each => each.IsPooled).Select(each => each.Column)];
        Groups = [.. options.Groups.Select(name => table.Named(name)).Distinct()];

        TableColumn[] open =
            [.. table.Columns.Except([.. measures, .. Pooled, .. Groups]).Where(each => each != measureNames)];
        Seed = ColumnRoles.Seed(open);
        bool poolsRuns = Pooled.Any(column => ColumnRoles.IsNamedAsIndex(column) || ColumnRoles.IsNamedAsClock(column));
        Number = poolsRuns ? null : ColumnRoles.Replication(open);
        Run = poolsRuns ? null : Number is { IsConstant: false } || Selected.Contains(Number)
            ? Number
            : Array.Find(open, IsRunName) ?? (Number?.Role == ColumnRole.Replication ? null : Seed) ?? Number
                ?? RunTitle(open);

        TableColumn[] free = [.. open.Except(Selected).Where(column => column != Run)];
        _parameters = [.. Groups, .. Declared(free, rowsAreNumbered: Number is not null || measureNames is not null)];
        ByMeasure = measureNames is null ? Partition.Whole(_rows) : Partition.Of(measureNames);
        if (table.Columns.Count == 1)
            return;

        RunSearch Search(TableColumn? run) => new(
            run,
            Scenarios(),
            ByMeasure,
            poolsRuns ? [] : [.. free.Except(_parameters).Where(column => column != run)],
            isReduced: options.PerRun is not null,
            isChosen: Selected.Contains(run));

        RunSearch runs = Search(Run);
        if (Array.Find(free, column => column.Name == ColumnRoles.MesaRunId) is { } id && Run is not null
            && (runs.Runs ?? Scenarios().By(runs.Parameters).By(Run)).Count < Partition.Of(id).Count)
        {
            // Mesa was given the same settings more than once, so only its RunId tells the runs apart.
            Number = Run = id;
            runs = Search(id);
        }

        (Runs, Markers, Clock) = (runs.Runs, runs.Markers, runs.Clock);
        _parameters.AddRange(runs.Parameters);

        TableColumn[] candidates = [.. free.Except([.. _parameters, .. Markers]).Where(ParameterSearch.MayBeParameter)];
        TableColumn[] known = [.. measures, .. free.Where(column => column.Role == ColumnRole.Measure)];
        SearchPatterns(candidates, known, table, options.IsSeries);
        Implied = [.. FixedByScenario([.. candidates.Except(_parameters)], known)];
    }

    /// <summary>The columns that are known to hold measures' values.</summary>
    public IReadOnlyCollection<TableColumn> Measures { get; }

    /// <summary>The columns that the user named as groups.</summary>
    public IReadOnlyList<TableColumn> Groups { get; }

    /// <summary>The columns in which the user chose one value.</summary>
    public IReadOnlyList<TableColumn> Selected { get; }

    /// <summary>The columns that the user said do not matter.</summary>
    public IReadOnlyList<TableColumn> Pooled { get; }

    /// <summary>The columns that tell the scenarios apart, the user's groups first.</summary>
    public IReadOnlyList<TableColumn> Parameters => _parameters;

    /// <summary>Further parameters, which have one value in each scenario.</summary>
    public IReadOnlyList<TableColumn> Implied { get; } = [];

    /// <summary>The columns that could as well be parameters as results.</summary>
    public IReadOnlyList<TableColumn> Unclear { get; private set; } = [];

    /// <summary>The column of replication numbers.</summary>
    public TableColumn? Number { get; }

    public TableColumn? Seed { get; }

    /// <summary>The column that identifies the runs of a scenario: their numbers, their names or their seeds.</summary>
    public TableColumn? Run { get; }

    /// <summary>The rows of each run, if a run has many; otherwise null.</summary>
    public Partition? Runs { get; }

    /// <summary>The clock and the entities' ids, if a run has many rows.</summary>
    public IReadOnlyList<TableColumn> Markers { get; } = [];

    public TableColumn? Clock { get; }

    /// <summary>The rows, divided by measure if the table is long.</summary>
    public Partition ByMeasure { get; }

    /// <summary>The rows, divided by every parameter.</summary>
    public Partition Scenarios() => Partition.Whole(_rows).By(_parameters);

    // Whether the runs have a column of seeds that is no parameter. A parameter named like a seed is then the model's.
    private bool HasOwnSeeds => Seed is { Role: not ColumnRole.Parameter };

    private static bool IsRunName(TableColumn column) =>
        ColumnNames.IsReplication(column.Name) && !column.IsNumeric && !column.IsConstant;

    // "run_name" may as well name a scenario, unless its rows are customers or steps.
    private static TableColumn? RunTitle(TableColumn[] columns) =>
        columns.Any(column => ColumnNames.IsEntity(column.Name) || ColumnNames.IsClock(column.Name))
            ? Array.Find(columns, column => column.Key is "runname" or "runlabel" && !column.IsConstant)
            : null;

    // Where nothing else numbers the rows, a "scenario" that is different in every row does just that. A seed is no
    // parameter, and nor is a counter that the experiment steps through to repeat its runs.
    private IEnumerable<TableColumn> Declared(TableColumn[] free, bool rowsAreNumbered)
    {
        TableColumn[] declared =
        [
            .. free.Where(ColumnRoles.NamesScenarios)
                .Union(free.Where(column => column.Role == ColumnRole.Parameter && column != Seed))
                .Where(column => !column.IsConstant
                    && (rowsAreNumbered || column.Role == ColumnRole.Parameter || !column.HasAtLeast(_rows))),
        ];
        return declared.Where(column => !(ColumnRoles.IsNamedAsIndex(column) && column.IsNumeric
            && ((ColumnNames.IsSeed(column.Name) && !HasOwnSeeds)
                || (Run is not null && Partition.Whole(_rows).By(declared).Determines(Run)))));
    }

    private void SearchPatterns(TableColumn[] candidates, TableColumn[] measures, Table table, bool isSeries)
    {
        bool areRuns = Runs is { Count: > 1 };
        TableColumn? clock = areRuns ? null : table.Columns.FirstOrDefault(ColumnRoles.IsClock);
        if (candidates.Length == 0 || (isSeries && clock is not null && clock.HasAtLeast((int)(0.9 * _rows))))
            return;

        int[] rows = areRuns ? Runs!.Firsts() : [.. Enumerable.Range(0, _rows).Where(i => ByMeasure.Classes[i] == 0)];
        if (Number is { Rises: false } number && number.Only(rows).HasAtLeast(rows.Length))
            rows = [.. rows.OrderBy(number.Guess)];

        // What varies within a run is a result. So is what goes by a run number that the scenarios share, as the
        // arrivals do under common random numbers.
        Partition? shared = Run is null || _parameters.Count == 0 ? null : Partition.Of(Run);
        shared = shared?.By(_parameters).Count > shared?.Count ? shared : null;
        TableColumn[] results =
            [.. candidates.Where(
                column => (areRuns && !Runs!.Determines(column)) || shared?.Determines(column) == true)];
        ParameterSearch search = new(
            rows,
            Scenarios(),
            [.. candidates.Except(results)],
            measures.Concat(results).Where(column => column.IsNumeric),
            rowsAreSteps: !areRuns && (clock is not null || (isSeries && Run is not { IsConstant: false })));
        _parameters.AddRange(search.Parameters);

        // A sweep with one run at each value has no repeats to show it, but its values are evenly spaced.
        bool IsSwept(TableColumn column) =>
            table.HasHeader && !column.IsUnnamed && !ColumnRoles.IsNamedAsClock(column)
                && !ColumnRoles.IsNamedAsLabel(column)
            && ColumnRoles.EvenStep(column) is not (null or 1);
        bool maySweep = !isSeries && Run is null && clock is null && _rows >= MinEvenValues
            && candidates.Concat(measures).Any(column => column.IsNumeric && ColumnRoles.EvenStep(column) is null);
        Unclear = Groups.Count > 0 ? [] :
        [
            .. search.Unclear,
            .. search.Misnamed.Where(_ => !isSeries),
            .. candidates.Where(column => maySweep && IsSwept(column)),
        ];
    }

    // A 0 or 1 that is the same throughout each scenario may still be a result.
    private IEnumerable<TableColumn> FixedByScenario(TableColumn[] candidates, TableColumn[] measures)
    {
        if (_parameters.Count == 0)
            return [];

        Partition scenarios = Scenarios();
        TableColumn[] same = [.. candidates.Where(scenarios.Determines)];
        bool isEvident = (Runs?.Count ?? _rows / ByMeasure.Count) >= MinRunsPerScenario * scenarios.Count
            && (measures.Length > 0 || candidates.Except(same).Any(column => column.IsNumeric));
        return same.Where(column => isEvident && !column.IsConstant && !column.IsUnnamed
            && !Enumerable.Range(0, _rows).All(i => column.Guess(i) is 0 or 1));
    }
}
