using System.Globalization;
using System.Text.RegularExpressions;

namespace Sweep.Tables;

/// <summary>Recognises the columns that are not measures, by their names and their values together.</summary>
internal static partial class ColumnRoles
{
    /// <summary>
    /// The column in which Mesa numbers the runs of all scenarios together. Its "iteration" starts again in each.
    /// </summary>
    public const string MesaRunId = "RunId";

    // Fewer values than this may count up, or rise, by chance.
    private const int MinToJudge = 4;

    public static bool NamesScenarios(TableColumn column) => ColumnNames.IsScenario(column.Name);

    /// <summary>The column that numbers the replications, if one is named so.</summary>
    public static TableColumn? Replication(IEnumerable<TableColumn> columns)
    {
        TableColumn[] named =
        [
            .. columns.Where(column => column.IsNumeric
                && (column.Role == ColumnRole.Replication || ColumnNames.IsReplication(column.Name))),
        ];

        bool isMesa = named.Any(column => column.Name == MesaRunId);
        return named
            .OrderByDescending(column => column.Role == ColumnRole.Replication)
            .ThenBy(column => column.IsConstant)
            .ThenByDescending(column => isMesa && column.Name == "iteration")
            .ThenByDescending(column => column.Key.StartsWith("rep", StringComparison.Ordinal))
            .FirstOrDefault();
    }

    /// <summary>The column of seeds, if there is one and they differ.</summary>
    public static TableColumn? Seed(IEnumerable<TableColumn> columns) =>
        columns.FirstOrDefault(
            column => ColumnNames.IsSeed(column.Name) && IsNamedAsIndex(column) && !column.IsConstant);

    /// <summary>
    /// Whether the name says that the column identifies rows. "germinated seed" with fractions is a measure.
    /// </summary>
    public static bool IsNamedAsIndex(TableColumn column) =>
        column.Role == ColumnRole.Replication
        || (ColumnNames.IsIndex(column.Name)
            && (column.Key == "seed" || !ColumnNames.IsSeed(column.Name) || IsWhole(column)));

    /// <summary>Whether the name says that the column identifies rows, scenarios or entities.</summary>
    public static bool IsNamedAsLabel(TableColumn column) =>
        IsNamedAsIndex(column) || NamesScenarios(column) || (ColumnNames.EndsInId(column.Name) && IsWhole(column));

    public static bool IsNamedAsClock(TableColumn column) =>
        column.Role == ColumnRole.Clock || ColumnNames.IsClock(column.Name) || ColumnNames.IsPeriod(column.Name);

    /// <summary>Whether the column is a clock that only advances.</summary>
    public static bool IsClock(TableColumn column) =>
        IsNamedAsClock(column) && column.Count >= 2 * MinToJudge && column.Rises;

    /// <summary>The step by which the values rise, if it is the same throughout.</summary>
    public static double? EvenStep(TableColumn column)
    {
        if (column.Count < MinToJudge || column.Guess(1) - column.Guess(0) is not (> 0 and double step))
            return null;

        return Enumerable.Range(2, column.Count - 2)
            .All(i => column.Guess(i) - column.Guess(i - 1) is { } next && Math.Abs(next - step) <= 1e-6 * step)
            ? step
            : null;
    }

    /// <summary>Whether the column counts from 0 or 1, perhaps starting again for each scenario.</summary>
    public static bool IsCounter(TableColumn column)
    {
        if (column.Count < MinToJudge || column.Whole(0) is not ({ } start and (0 or 1)))
            return false;

        long last = start;
        for (int i = 1; i < column.Count; i++)
        {
            long? next = column.Whole(i);
            if (next != last + 1 && !(next == start && last - start + 1 >= MinToJudge))
                return false;
            last = next.Value;
        }

        return true;
    }

    /// <summary>
    /// A running mean and the figures that go with it, which a spreadsheet works out beside the measure.
    /// </summary>
    public static HashSet<TableColumn> RunningFigures(IReadOnlyList<TableColumn> columns) =>
        columns.Skip(1).Any(column => RunningMeanKey().IsMatch(column.Key))
            ? [.. columns.Skip(1)
                .Where(column => RunningMeanKey().IsMatch(column.Key) || SpreadKey().IsMatch(column.Key))]
            : [];

    /// <summary>Whether the texts are 0, 1, 2, … or 1, 2, 3, ….</summary>
    public static bool Counts(IEnumerable<string> texts)
    {
        int start = texts.FirstOrDefault() == "0" ? 0 : 1;
        return texts.Index().All(text => text.Item == (start + text.Index).ToString(CultureInfo.InvariantCulture));
    }

    private static bool IsWhole(TableColumn column) =>
        Enumerable.Range(0, column.Count).All(i => column.Guess(i) is not { } value || double.IsInteger(value));

    [GeneratedRegex(@"^(cum|cumulative|running)(mean|average|avg|meanaverage)\z")]
    private static partial Regex RunningMeanKey();

    [GeneratedRegex("""
        ^(cum|cumulative|running)? (sd|std|stdev|stddev|standarddeviation|variance|halfwidth|deviation
        |(ci)?(lower|upper)(ci|bound|limit|interval)?)\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex SpreadKey();
}
