namespace Sweep.Tables;

/// <summary>Recognises rows that are the steps of one run, and so are no replications.</summary>
internal static class SingleRun
{
    // Fewer values than this may rise by chance.
    private const int MinSteps = 8;

    /// <summary>The clock that advances through these rows of one scenario; null if there is none.</summary>
    public static TableColumn? Clock(StudyDesign design, Table table, IReadOnlyList<int> rows)
    {
        if (design.Runs is not null)
            return design.Clock;
        if (design.Run is not null || table.Columns.Count == 1)
            return null;

        // Where the user has made each run a scenario, its customers are steps as well.
        bool isOneRun = design.Groups.Any(ColumnRoles.IsNamedAsIndex);
        return table.Columns.Except([.. design.Measures, .. design.Pooled]).FirstOrDefault(
            column => (MayBeClock(column, table) || (isOneRun && ColumnNames.IsEntity(column.Name)))
                && (column.Role == ColumnRole.Clock || rows.Count >= MinSteps)
                && column.Only(rows).Rises);
    }

    // A day or a round is often a whole replication. With no header, whole numbers that rise may be seeds.
    private static bool MayBeClock(TableColumn column, Table table) =>
        column.Role == ColumnRole.Clock
        || (table.HasHeader
            ? ColumnRoles.IsNamedAsClock(column) && column.Key is not ("day" or "round")
            : column == table.Columns[0] && column.Rises
                && Enumerable.Range(0, column.Count).Any(i => column.Whole(i) is null));
}
