using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Divides a table's rows into scenarios, and puts each scenario's runs in replication order.</summary>
internal sealed class Grouping
{
    private readonly Table _table;
    private readonly ReadingOptions _options;
    private readonly Action<string> _note;
    private readonly StudyDesign _design;
    private readonly IReadOnlyList<TableColumn> _columns;
    private readonly List<int>[] _members;

    // The rows that --per-run reduces to one value: those of one measure in one run.
    private readonly List<int>[]? _reduced;

    /// <summary>Groups as the options say, or else as the table shows.</summary>
    /// <param name="table">The rows.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="measures">The columns that are known to hold measures' values.</param>
    /// <param name="measureNames">In a long table, the column whose every name has each replication again.</param>
    /// <param name="note">Hears what was assumed.</param>
    public Grouping(
        Table table, ReadingOptions options, IReadOnlyCollection<TableColumn> measures, TableColumn? measureNames,
        Action<string> note)
    {
        (_table, _options, _note) = (table, options, note);
        _design = new(table, options, measures, measureNames);
        options.Survey?.Add(table, _design, measureNames);
        DesignQuestions.Ask(_design, table, options);
        _columns = _design.Groups.Count > 0 ? _design.Groups : _design.Parameters;

        Partition scenarios = Partition.Whole(table.Rows.Count).By(_columns);
        _members = MembersOf(scenarios);
        if (options.PerRun is { } reduction && _design.Runs is { } runs)
        {
            _reduced = runs.By(_design.ByMeasure).Members();
            HashSet<int> firsts = [.. _reduced.Select(rows => rows[0])];
            Array.ForEach(_members, rows => rows.RemoveAll(row => !firsts.Contains(row)));
        }

        NoteTwins();
        foreach (string remark in DesignNotes.Of(_design, table, options, scenarios))
            note(remark);
        if (_design.Number is not { } number || (_design.Runs is not null && _reduced is null))
            return;

        // A long table goes through the numbers once for each measure, which is no disorder worth a note.
        Partition slots = scenarios.By(_design.ByMeasure).By(number);
        if (_reduced is not null || !slots.HasRepeats)
            Sort(number, measureNames is null ? note : _ => { });
        else if (!options.IsSeries && number == _design.Run && _columns.Count == _design.Parameters.Count)
            NoteRepeats(number, slots);
    }

    /// <summary>The columns that tell the scenarios apart.</summary>
    public IReadOnlyList<TableColumn> Columns => _columns;

    public IReadOnlyList<string> By => [.. _columns.Select(column => column.Name)];

    /// <summary>The other columns that describe the study, and so are no measures.</summary>
    public IReadOnlySet<TableColumn> Settings => field ??=
        _design.Parameters.Concat([.. _design.Implied, .. _design.Selected, .. _design.Pooled]).Except(_columns)
            .ToHashSet();

    /// <summary>The clock and the entities' ids, if a run has many rows.</summary>
    public IReadOnlyList<TableColumn> Markers => _design.Markers;

    /// <summary>The column that identifies the runs, if one does.</summary>
    public TableColumn? Run => _design.Run;

    /// <summary>The positions of each scenario's rows. Under --per-run, a run's first row stands for it.</summary>
    public IReadOnlyList<List<int>> Members => _members;

    /// <summary>Applies --per-run to a column's values, and leaves each run's result at its first row.</summary>
    public double[] Reduce(double[] values)
    {
        foreach (List<int> rows in _reduced ?? [])
        {
            IEnumerable<int> inOrder = _design.Clock is { } clock ? rows.OrderBy(clock.Guess) : rows;
            double[] present = [.. inOrder.Select(row => values[row]).Where(double.IsFinite)];
            values[rows[0]] = present.Length == 0 ? double.NaN : _options.PerRun switch
            {
                RunReduction.Mean => present.Average(),
                RunReduction.Sum => present.Sum(),
                RunReduction.Min => present.Min(),
                RunReduction.Max => present.Max(),
                _ => present[^1],
            };
            if (double.IsInfinity(values[rows[0]]))
            {
                throw new InvalidInputException($"The values of the run at row {_table.Columns[0].Line(rows[0])} of "
                    + $"{_table.Source} are too large to add up. Write them in a larger unit.");
            }
        }

        return values;
    }

    /// <summary>The scenario with these measures.</summary>
    /// <param name="rows">A row of each of its replications.</param>
    /// <param name="measures">Their values.</param>
    public Scenario ScenarioOf(IReadOnlyList<int> rows, IReadOnlyList<Series> measures)
    {
        IEnumerable<TableColumn> parameters = _columns.Concat([.. _design.Implied, .. _design.Selected])
            .Where(column => _columns.Contains(column) || column.Only(rows).IsConstant)
            .Distinct();
        ScenarioParameter Parameter(TableColumn column) => new(
            column.Name,
            column.Text(rows[0]),
            (column.Number(rows[0], '.', out string unit) ?? column.Number(rows[0], ',', out unit)) is { } number
                && double.IsFinite(number) && unit.Length == 0 ? number : null);

        long[]? numbers = _options.IsSeries || _design.Number is not { } column
            ? null
            : [.. rows.Select(column.Whole).OfType<long>().Distinct()];
        string[]? seeds = _options.IsSeries || _design.Seed is not { } seed
            ? null
            : [.. rows.Where(row => seed.Kind(row) is not (CellKind.Empty or CellKind.Missing)).Select(seed.Text)];
        return new(NameAt(rows[0]), measures)
        {
            Parameters = [.. parameters.Select(Parameter)],
            ReplicationNumbers = numbers?.Length == rows.Count ? numbers : null,
            Seeds = seeds?.Length == rows.Count ? seeds : null,
            Clock = _options.IsSeries || _reduced is not null ? null : SingleRun.Clock(_design, _table, rows)?.Name,
        };
    }

    private List<int>[] MembersOf(Partition scenarios)
    {
        // Where the format declares the parameters, so many scenarios are no misreading.
        int limit = _columns.All(column => column.Role == ColumnRole.Parameter)
            ? ScenarioSet.MaxScenarios
            : ReadingLimits.Scenarios;
        if (scenarios.Count > limit)
            throw ReadingLimits.Exceeded($"Grouped by {Names(By)}, {_table.Source}", limit, "scenarios");

        // In a format that declares its parameters, an empty string is a value like any other.
        TableColumn? gappy = _columns.FirstOrDefault(column => column.Role != ColumnRole.Parameter
            && column.CountOf(CellKind.Empty) > 0 && !new ValuePattern(column).IsPlainlyDesigned);
        return gappy is null
            ? scenarios.Members()
            : throw new InvalidInputException(
                $"{gappy.Where(gappy.First(CellKind.Empty))} is empty, so the row has no scenario. Fill it in.");
    }

    // Parallel runs are written as they finish, and the quick ones differ from the slow ones.
    private void Sort(TableColumn number, Action<string> note)
    {
        long?[] numbers = [.. Enumerable.Range(0, number.Count).Select(number.Whole)];
        if (numbers.Contains(null))
            return;

        if (_members.Any(rows => rows.Zip(rows.Skip(1)).Any(pair => numbers[pair.First] > numbers[pair.Second])))
        {
            for (int scenario = 0; scenario < _members.Length; scenario++)
                _members[scenario] = [.. _members[scenario].OrderBy(i => numbers[i])];
            Array.Sort([.. _members.Select((rows, i) => (numbers[rows[0]], i))], _members);
            note($"Put the rows in order of {Quoted(number.Name)}.");
        }

        if (_members is [List<int> only] && numbers[only[^1]] - numbers[only[0]] >= only.Count
            && _design.Selected.Count == 0)
            note($"{Quoted(number.Name)} has gaps. If the absent runs failed or were slow, the rest are biased.");
    }

    private void NoteTwins()
    {
        IEnumerable<string>? twins = _members
            .Select(rows => NameAt(rows[0]))
            .GroupBy(name => name.TrimEnd('.'), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(alike => alike.Count() > 1);
        if (twins is not null)
            _note($"{Names(twins)} were kept as separate scenarios. If they are one, spell them alike.");
    }

    private void NoteRepeats(TableColumn number, Partition slots)
    {
        List<int> rows = slots.Members().First(rows => rows.Count > 1);
        _note($"Rows {number.Line(rows[0])} and {number.Line(rows[1])} are both replication "
            + $"{Quoted(number.Text(rows[0]))}, and were counted as separate replications. If they belong to different "
            + "scenarios, give --group; if to one run, --per-run.");
    }

    private string NameAt(int row) => _columns switch
    {
        [] => Scenario.Ungrouped,
        [TableColumn only] => only.Text(row),
        _ => string.Join(", ", _columns.Select(column => $"{column.Name}={column.Text(row)}")),
    };
}
