using System.Globalization;

namespace Sweep.Tables;

/// <summary>
/// Tells parameters from measures by the pattern of their values. A sweep sets a parameter to a few values in blocks
/// or in turn, or at least equally often; a result's values come in no such order.
/// </summary>
internal sealed class ParameterSearch
{
    // The greatest chance of a pattern at which it is taken for a design. Text is seldom a result, and 0 or 1 often.
    private const double ChanceForText = 0.07;
    private const double ChanceForNumbers = 0.005;
    private const double ChanceForResults = 0.001;

    // Balance alone is weaker evidence than order, and needs this many runs at each value.
    private const int MinRunsForBalance = 4;

    // A sampled design has only two or three runs at each value, but so many values that chance is ruled out.
    private const double ChanceForSampled = 1e-9;

    // With more values than this, a column that is named as a clock or an entity is one.
    private const int MaxLevelsDespiteName = 8;

    private readonly Dictionary<TableColumn, TableColumn> _originals = [];
    private readonly List<ValuePattern> _open;
    private readonly List<TableColumn> _numbers;
    private readonly bool _rowsAreSteps;
    private readonly double _columnsTried;
    private readonly Partition _scenarios;

    /// <summary>Searches the runs of a table.</summary>
    /// <param name="rows">A row for each run, in their order.</param>
    /// <param name="scenarios">All the table's rows, divided by the parameters that are already known.</param>
    /// <param name="candidates">The columns that may be parameters.</param>
    /// <param name="measures">The columns that are measures for certain.</param>
    /// <param name="rowsAreSteps">Whether the rows may follow each other in time, so that results cluster too.</param>
    public ParameterSearch(
        int[] rows, Partition scenarios, TableColumn[] candidates, IEnumerable<TableColumn> measures, bool rowsAreSteps)
    {
        foreach (TableColumn column in candidates)
            _originals[column.Only(rows)] = column;
        ILookup<bool, ValuePattern> patterns = _originals.Keys.Where(HasFewValues)
            .Select(column => new ValuePattern(column))
            .Where(pattern => !HasGaps(pattern.Column) || pattern.IsPlainlyDesigned)
            .ToLookup(pattern => IsNamedAsSomethingElse(pattern.Column));
        _open = [.. patterns[false]];

        // A column of many values that only rise is a clock or a count of the rows, and no result.
        _numbers =
        [
            .. measures.Select(column => column.Only(rows)),
            .. _originals.Keys.Where(column => column.IsNumeric && !(column.Rises && column.HasAtLeast(rows.Length))),
        ];
        (_rowsAreSteps, _columnsTried) = (rowsAreSteps, Math.Max(1, _open.Count / 10.0));
        _scenarios = Partition.Whole(rows.Length).By(i => scenarios.Classes[rows[i]]);

        // Each parameter that is found may show another, or explain away the pattern of a result. A column that
        // counts is judged last, since it may only number the replications of the others.
        List<TableColumn> found = [];
        while (_open
            .OrderBy(pattern => (!pattern.IsOrderly, ColumnRoles.IsCounter(pattern.Column), pattern.LooksLikeResult))
            .FirstOrDefault(pattern => Judge(pattern) == Finding.Parameter) is { } parameter)
        {
            _open.Remove(parameter);
            _scenarios = _scenarios.By(parameter.Values);
            found.Add(parameter.Column);
        }

        // If no number is left to vary, the pattern is that of results which repeat each other.
        if (_scenarios.HasRepeats ? _numbers.All(_scenarios.Determines) : !_numbers.Except(found).Any())
            found.RemoveAll(column => column.IsNumeric);
        else
            Unclear =
                [.. _open.Where(pattern => Judge(pattern) == Finding.Unclear).Select(each => _originals[each.Column])];
        Misnamed = [.. patterns[true].Where(ActsAsParameter).Select(each => _originals[each.Column])];
        Parameters = [.. candidates.Intersect(found.Select(column => _originals[column]))];
    }

    private enum Finding
    {
        NoParameter,
        Unclear,
        Parameter,
    }

    public IReadOnlyList<TableColumn> Parameters { get; }

    /// <summary>The columns that could as well be parameters as results.</summary>
    public IReadOnlyList<TableColumn> Unclear { get; } = [];

    /// <summary>The columns that act as parameters despite their names, as "T" does for a temperature.</summary>
    public IReadOnlyList<TableColumn> Misnamed { get; }

    /// <summary>Whether nothing in the column's name or its format rules it out.</summary>
    public static bool MayBeParameter(TableColumn column) =>
        column.Role == ColumnRole.Unknown && !column.IsBlank && !ColumnRoles.IsNamedAsIndex(column);

    private static bool HasFewValues(TableColumn column) =>
        column.HasAtMost(Math.Min(column.Count / 2, ReadingLimits.Scenarios)) && !column.IsConstant
        && !column.IsUnnamed && !(ColumnNames.IsEntity(column.Name) && ColumnNames.EndsInId(column.Name))
        && (column.IsNumeric || !DateTime.TryParse(column.Text(0), CultureInfo.InvariantCulture, out _));

    private static bool HasGaps(TableColumn column) =>
        column.CountOf(CellKind.Empty) > 0 || (column.IsNumeric && column.CountOf(CellKind.Missing) > 0);

    private static bool IsNamedAsSomethingElse(TableColumn column) =>
        ColumnRoles.IsNamedAsClock(column) || ColumnNames.IsProvenance(column.Name)
        || (ColumnNames.IsEntity(column.Name) && column.IsNumeric);

    private bool ActsAsParameter(ValuePattern pattern) =>
        pattern is { Levels: <= MaxLevelsDespiteName, Rarest: >= MinRunsForBalance, IsNearlyBalanced: true }
        && pattern.Column.IsNumeric && (pattern.Column.Name == "T" || HasEffect(pattern));

    private Finding Judge(ValuePattern pattern)
    {
        Partition finer = _scenarios.By(pattern.Values);
        if (finer.Count == _scenarios.Count || _numbers.All(column => column == pattern.Column))
            return Finding.NoParameter;

        // 1, 2, 3, 4, 1, 2, … numbers replications, unless it comes round more often than it has values.
        if (ColumnRoles.IsCounter(pattern.Column) && finer.Largest <= pattern.Levels)
            return finer.Largest > 2 && HasEffect(pattern) ? Finding.Unclear : Finding.NoParameter;

        // Under common random numbers, a result such as the arrivals has the same values again in each scenario.
        if (!pattern.IsOrderly && _scenarios.Count > 1
            && (2 * finer.Count > pattern.Column.Count
                || (pattern.HasIrregularCycle && pattern.Period >= _scenarios.Largest)))
            return Finding.NoParameter;

        return ByOrder(pattern) ?? ByClusters(pattern) ?? (_rowsAreSteps ? Finding.NoParameter : ByBalance(pattern));
    }

    private Finding? ByOrder(ValuePattern pattern)
    {
        double chance = pattern.ChanceOfOrder * _columnsTried;
        if (pattern.LooksLikeResult || pattern.HasIrregularCycle)
        {
            // Zeros and then ones are a switch, or a result that the file was sorted by. Other patterns settle it.
            bool isAlone = pattern.IsBinary && _scenarios.Count == 1
                && !_open.Any(other => other != pattern && other.ChanceOfOrder <= ChanceForResults);
            return chance > ChanceForResults ? null : isAlone ? Finding.Unclear : Finding.Parameter;
        }

        return chance > ChanceForText ? null
            : chance <= ChanceForNumbers || !pattern.Column.IsNumeric ? Finding.Parameter
            : Finding.Unclear;
    }

    private Finding? ByClusters(ValuePattern pattern)
    {
        if (!pattern.IsClustered(_scenarios) || (_rowsAreSteps && !pattern.IsContiguous))
            return null;
        if (!pattern.LooksLikeResult && pattern.Rarest > 2 && (pattern.IsNearlyBalanced || pattern.HasCommonBlock))
            return Finding.Parameter;
        return _rowsAreSteps && pattern.Column.IsNumeric ? Finding.NoParameter : Finding.Unclear;
    }

    // Runs that were written as they finished are in no order, but there are as many at each value.
    private Finding ByBalance(ValuePattern pattern)
    {
        if (ValuePattern.ChanceOfEvenSplit(_scenarios, pattern.Values) is not { } chance)
            return MayBeUnbalancedParameter(pattern) ? Finding.Unclear : Finding.NoParameter;
        if (pattern.Rarest < MinRunsForBalance)
            return chance < ChanceForSampled && !pattern.IsConsecutive ? Finding.Parameter : Finding.NoParameter;

        // Columns that are balanced against each other are stronger evidence than each is alone.
        Partition grid = pattern.Values;
        foreach (ValuePattern other in _open.Where(other => other != pattern && other.IsNearlyBalanced))
        {
            Partition crossed = grid.By(other.Values);
            if (crossed.Count == grid.Count * other.Levels
                && ValuePattern.ChanceOfEvenSplit(_scenarios, crossed) is { } joint)
                (grid, chance) = (crossed, joint);
        }

        if (chance * _columnsTried <= ChanceForResults * (pattern.LooksLikeResult ? 0.01 : 1))
            return Finding.Parameter;
        return !pattern.LooksLikeResult && (!pattern.IsConsecutive || HasEffect(pattern))
            ? Finding.Unclear
            : Finding.NoParameter;
    }

    // Unequal shares in no order show no design, so the name, the values or their effect must raise the doubt.
    private bool MayBeUnbalancedParameter(ValuePattern pattern)
    {
        if (pattern.Rarest >= MinRunsForBalance && ColumnNames.IsSetting(pattern.Column.Name))
            return true;

        return pattern is { Rarest: >= 2 * MinRunsForBalance, LooksLikeResult: false }
            && (pattern.LooksChosen
                || ((pattern.IsRoughlyBalanced || !pattern.Column.IsNumeric) && HasEffect(pattern)));
    }

    private bool HasEffect(ValuePattern pattern) =>
        GroupEffect.Exists(
            _scenarios, _scenarios.By(pattern.Values), _numbers.Where(column => column != pattern.Column));
}
