using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Finds a wide table's measures: the columns of numbers that have no other role.</summary>
internal sealed class MeasureSearch(Table table, Action<string> note)
{
    // Fewer values than this may rise by chance.
    private const int MinRising = 8;

    private List<TableColumn> _left = [];

    /// <summary>The measures, with a note on each kind of column that is left out.</summary>
    /// <param name="taken">Columns whose role is settled.</param>
    /// <param name="grouping">The table's scenarios and runs, if they are known.</param>
    /// <param name="hasOthers">Whether the user has named measures, so that none need be found.</param>
    public List<TableColumn> Find(IEnumerable<TableColumn> taken, Grouping? grouping, bool hasOthers)
    {
        _left = [.. table.Columns.Except(taken)
            .Where(column => !(column.IsBlank && (column.IsUnnamed || !table.HasHeader)))];
        _left.RemoveAll(column => column.Role == ColumnRole.Bookkeeping);
        Skip("no values", column => column.IsBlank);
        if (_left.Exists(column => !column.IsUnnamed))
            Skip("no name in the header", column => column.IsUnnamed);
        Skip("a few labelled cells beside the table", SidePanel.Columns(table).Contains);
        Skip("not a measure, by its name", ColumnRoles.IsNamedAsLabel);
        Skip(
            "the experiment's parameters and steps", column => column.Role is ColumnRole.Parameter or ColumnRole.Clock);
        Skip("a parameter, not a measure", column => grouping?.Settings.Contains(column) == true);
        Skip("tells apart the rows of a run", column => grouping?.Markers.Contains(column) == true);
        Skip("text, not numbers", column => !column.IsNumeric && !column.HasNumbers);
        foreach (TableColumn mixed in _left.Where(column => !column.IsNumeric))
        {
            note($"Skipped {Quoted(mixed.Name)}: more text than numbers, "
                + $"first in row {mixed.Line(mixed.First(CellKind.Word))}.");
        }

        _left.RemoveAll(column => !column.IsNumeric);
        if (hasOthers || _left.Count > 1)
        {
            TableColumn? counter =
                ColumnRoles.Replication(table.Columns) is null ? _left.Find(ColumnRoles.IsCounter) : null;
            Skip("only counts the rows", column => column == counter);
        }

        if (hasOthers || _left.Count > 1)
            Skip("a clock, not a measure", IsClock);
        Skip("running figures of the rows above, not measures", ColumnRoles.RunningFigures(_left).Contains);
        return _left;
    }

    /// <summary>
    /// Fails unless the columns that were found can be measures. One that is left alone may be a clock.
    /// </summary>
    public void RequireMeasure(ReadingOptions options)
    {
        TableColumn[] others = [.. table.Columns.Except(_left)];
        TableColumn[] empty = [.. others.Where(column => column.IsBlank && !column.IsUnnamed && table.HasHeader)];
        bool lostNumbers =
            others.Any(
                column => column != table.Columns[0] && column.HasNumbers && (column.IsUnnamed || !column.IsNumeric));
        string? cause = _left switch
        {
            [] => "no column that looks like a measure",
            [TableColumn only] when (others.Length > 0 && only == table.Columns[0] && ColumnRoles.IsCounter(only))
                || (only.Count > 2 && only.Rises && IsAxis(only, empty.Length > 0, lostNumbers)) =>
                $"no measure but {Quoted(only.Name)}, which only rises, as a clock or an index does",
            _ => null,
        };
        if (cause is null)
            return;

        string columns = empty.Length > 0
            ? $"It has no values in {Names(empty.Select(column => column.Name))}. Check that the simulation wrote them"
            : $"Its columns are {Names(table.Columns.Select(column => column.Name))}";
        throw new InvalidInputException(
            $"{table.Source} has {cause}. {columns}. To read a column whatever it looks like, give "
            + $"{options.Flag("measure", "NAME")}.");
    }

    // Whether a lone rising column is a clock or an index. Sorted results rise too, so that takes a further sign.
    private static bool IsAxis(TableColumn column, bool hasEmpty, bool lostNumbers) =>
        ((lostNumbers || hasEmpty) && column.Count >= MinRising)
        || (ColumnRoles.IsNamedAsClock(column) && hasEmpty)
        || (ColumnRoles.EvenStep(column) is not null && (hasEmpty || ColumnRoles.IsNamedAsClock(column)));

    // A clock need not advance: the last step is often the same in every run. With no header, a first column that
    // rises is a clock.
    private bool IsClock(TableColumn column) =>
        ColumnRoles.IsClock(column)
        || (column.Key is "step" or "tick" && column.IsConstant)
        || (!table.HasHeader && column == table.Columns[0] && column.Count >= MinRising && column.Rises
            && column.HasAtLeast(MinRising));

    private void Skip(string reason, Predicate<TableColumn> applies)
    {
        List<TableColumn> skipped = _left.FindAll(applies);
        _left = [.. _left.Except(skipped)];
        if (skipped.Count > 0)
            note($"Skipped {Names(skipped.Select(column => column.Name))}: {reason}.");
    }
}
