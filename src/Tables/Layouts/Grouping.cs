using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Divides a table's rows into scenarios, and puts each scenario's rows in replication order.</summary>
internal sealed class Grouping
{
    private readonly List<Column> _columns;
    private readonly List<int>[] _members;

    /// <summary>Groups as the options say, or else as the table shows.</summary>
    /// <param name="table">The rows.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="reserved">Columns that have another role.</param>
    /// <param name="measureNames">In a long table, the column whose every name has each replication again.</param>
    /// <param name="note">Hears what was assumed.</param>
    public Grouping(Table table, ReadingOptions options, IReadOnlyCollection<Column> reserved, Column? measureNames, Action<string> note)
    {
        Partition all = Partition.Whole(table.Rows.Count);
        Column? number = ColumnRoles.Replication(table);

        // Where nothing else numbers the rows, a "scenario" that is different in every row does just that.
        int most = number is null && measureNames is null ? table.Rows.Count - 1 : table.Rows.Count;
        _columns = options.Groups.Count > 0
            ? [.. options.Groups.Select(table.Named).Distinct()]
            : [.. Evident(table).Except(reserved).Where(column => all.By(column).Count is > 1 and int count && count <= most)];

        Partition? slots = number is null ? null : Divide(measureNames is null ? all : all.By(measureNames)).By(number);
        if (slots is not null && slots.Count < table.Rows.Count && options.Groups.Count == 0 && !options.IsSeries)
            slots = ExplainRepeats(slots, table.Columns.Except(reserved).Except(_columns).Where(column => !ColumnRoles.IsNamedAsIndex(column)));

        Partition scenarios = Divide(all);
        if (scenarios.Count > ReadingLimits.Scenarios)
            throw ReadingLimits.Exceeded($"Grouped by {Names(By)}, {table.Sheet.Source}", ReadingLimits.Scenarios, "scenarios");
        RequireLabels(table);

        _members = scenarios.Members();
        IEnumerable<string> names = Scenarios.Select(scenario => scenario.Name);
        if (names.GroupBy(name => name.TrimEnd('.'), StringComparer.OrdinalIgnoreCase).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            note($"{Names(twins)} were kept as separate scenarios. If they are one, spell them alike.");

        if (slots?.Count == table.Rows.Count)
        {
            // A long table goes through the numbers once for each measure, which is no disorder worth a note.
            if (Sort(number!) && measureNames is null)
                note($"Put the rows in order of {Quoted(number!.Name)}.");
        }
        else if (slots?.Members().First(rows => rows.Count > 1) is [int first, int second, ..] && !options.IsSeries)
        {
            note($"Rows {number!.Line(first)} and {number.Line(second)} are both replication {Quoted(number.Text(first))}, and were "
                + "counted as separate replications. If they belong to different scenarios, give --group.");
        }
    }

    public IReadOnlyList<Column> Columns => _columns;

    public IReadOnlyList<string> By => [.. _columns.Select(column => column.Name)];

    /// <summary>Each scenario's name, and the positions of its rows.</summary>
    public IEnumerable<(string Name, List<int> Rows)> Scenarios => _members.Select(rows => (NameAt(rows[0]), rows));

    private static IEnumerable<Column> Evident(Table table) =>
        table.Columns.Where(ColumnRoles.NamesScenarios)
            .Union(NetLogoTable.Parameters(table).Where(column => !ColumnRoles.NamesSeeds(column)));

    private Partition Divide(Partition rows) => _columns.Aggregate(rows, (partition, column) => partition.By(column));

    // Replication numbers that come round again mean scenarios. A column that tells them apart is one that makes
    // the repeats rarer by as much as it makes the scenarios more; a measure that happens to have few values is not.
    private Partition ExplainRepeats(Partition slots, IEnumerable<Column> candidates)
    {
        int repeats = slots.Largest;
        (Partition scenarios, Partition divided) = (Partition.Whole(slots.Classes.Length), slots);
        List<Column> found = [];
        foreach (Column column in candidates.OrderBy(column => column.IsNumeric))
        {
            Partition finer = scenarios.By(column);
            if (finer.Count == scenarios.Count || finer.Count > repeats || finer.Count == finer.Classes.Length || (long)finer.Count * slots.By(finer).Largest > repeats)
                continue;

            (scenarios, divided) = (finer, slots.By(finer));
            found.Add(column);
        }

        if (divided.Largest > 1)
            return slots;

        _columns.AddRange(found);
        return divided;
    }

    private void RequireLabels(Table table)
    {
        if (_columns.Except(NetLogoTable.Parameters(table)).FirstOrDefault(column => column.CountOf(CellKind.Empty) > 0) is { } gappy)
            throw new InvalidInputException($"{gappy.Where(gappy.First(CellKind.Empty))} is empty, so the row has no scenario. Fill it in.");
    }

    // Parallel runs are written as they finish, and the quick ones differ from the slow ones. Says whether
    // any row moved.
    private bool Sort(Column number)
    {
        long?[] numbers = [.. Enumerable.Range(0, number.Count).Select(number.Whole)];
        if (numbers.Contains(null) || _members.All(rows => rows.Zip(rows.Skip(1)).All(pair => numbers[pair.First] <= numbers[pair.Second])))
            return false;

        for (int scenario = 0; scenario < _members.Length; scenario++)
            _members[scenario] = [.. _members[scenario].OrderBy(i => numbers[i])];
        Array.Sort([.. _members.Select((rows, i) => (numbers[rows[0]], i))], _members);
        return true;
    }

    private string NameAt(int row) => _columns switch
    {
        [] => Scenario.Ungrouped,
        [Column only] => only.Text(row),
        _ => string.Join(", ", _columns.Select(column => $"{column.Name}={column.Text(row)}")),
    };
}
