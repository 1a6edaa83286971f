namespace Sweep.Tables;

/// <summary>What the reader made of a column.</summary>
internal enum ColumnUse
{
    Measure,
    Scenario,
    Ignored,

    /// <summary>It could as well be a parameter as a result, so the user must say.</summary>
    Unclear,
}

/// <summary>A column of a file or, in a table with a row for each measure, one of those measures.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Use">What it was read as.</param>
/// <param name="FirstValues">A few of its cells, as they are written; none for a measure that is no column.</param>
/// <param name="Allowed">What the user may choose for it.</param>
internal sealed record FileColumn(
    string Name, ColumnUse Use, IReadOnlyList<string> FirstValues, IReadOnlyList<ColumnUse> Allowed);

/// <summary>
/// Learns what each column is read as, for a user who is to check that. It keeps what is known even if the reading
/// then fails, since that is when a correction is needed.
/// </summary>
internal sealed class ColumnSurvey
{
    private const int ValuesShown = 4;

    private StudyDesign? _design;
    private TableColumn? _measureNames;
    private Table? _table;

    /// <summary>What was read; null if the reading failed.</summary>
    public SimulationOutput? Output { get; set; }

    public void Add(Table table, StudyDesign? design = null, TableColumn? measureNames = null) =>
        (_table, _design, _measureNames) = (table, design, measureNames);

    public IEnumerable<FileColumn> Columns()
    {
        if (_table is null)
            return [];

        IReadOnlyList<TableColumn> scenarios =
            _design is { Groups: [_, ..] } ? _design.Groups : _design?.Parameters ?? [];
        TableColumn[] parameters = _design is null
            ? []
            : [.. _design.Parameters, .. _design.Unclear, .. _design.Pooled];
        HashSet<string> measures = [.. Output?.MeasureNames ?? LikelyMeasures(_table, parameters)];
        ColumnUse UseOf(string name) => measures.Contains(name) ? ColumnUse.Measure : ColumnUse.Ignored;

        // Naming a column of a long table as a measure would make the reader take the table for a wide one.
        ColumnUse[] allowed = _measureNames is null
            ? [ColumnUse.Measure, ColumnUse.Scenario, ColumnUse.Ignored]
            : [ColumnUse.Scenario, ColumnUse.Ignored];
        IEnumerable<FileColumn> named = (_measureNames?.Texts().Distinct() ?? []).Select(name => new FileColumn(
            name, Output is null ? ColumnUse.Measure : UseOf(name), [], [ColumnUse.Measure, ColumnUse.Ignored]));
        IEnumerable<FileColumn> columns = _table.Columns
            .Except(_measureNames is null ? [] : [_measureNames, .. _design!.Measures])
            .Where(column => column.Role != ColumnRole.Bookkeeping && !(column.IsBlank && column.IsUnnamed))
            .Select(column => new FileColumn(
                column.Name,
                _design?.Unclear.Contains(column) == true ? ColumnUse.Unclear
                    : scenarios.Contains(column) ? ColumnUse.Scenario
                    : UseOf(column.Name),
                [.. column.Texts().Take(ValuesShown)],
                allowed));
        return columns.Concat(named).DistinctBy(column => column.Name);
    }

    private IEnumerable<string> LikelyMeasures(Table table, TableColumn[] parameters) => _measureNames is not null
        ? []
        : new MeasureSearch(table, _ => { })
            .Find([.. parameters, .. _design?.Markers ?? [], .. _design?.Selected ?? []], null, hasOthers: false)
            .Union(_design?.Measures ?? [])
            .Select(column => column.Name);
}
