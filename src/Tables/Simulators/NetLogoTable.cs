using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>
/// BehaviorSpace's table: six title lines, then [run number], the parameters, [step] and the measures.
/// </summary>
internal static class NetLogoTable
{
    public const string RunNumber = "[run number]";
    public const string Step = "[step]";

    private const int MaxTitleRows = 20;

    /// <summary>The row that has [run number], if one near the top does.</summary>
    public static int? HeaderRow(RawTable raw)
    {
        int row = Enumerable.Range(0, Math.Min(MaxTitleRows, raw.Rows))
            .FirstOrDefault(row => raw.Texts(row).Any(IsRunNumber), -1);
        return row < 0 ? null : row;
    }

    /// <summary>The role of each column, by its place; null if the names are not those of BehaviorSpace.</summary>
    public static ColumnRole[]? Roles(IReadOnlyList<string> names)
    {
        int[] ends = [.. Enumerable.Range(0, names.Count).Where(i => IsRunNumber(names[i]) || IsStep(names[i]))];
        if (ends is not [int run, int step] || !IsRunNumber(names[run]))
            return null;

        return
        [
            .. names.Select((_, i) => i < run ? ColumnRole.Unknown
                : i == run ? ColumnRole.Replication
                : i < step ? ColumnRole.Parameter
                : i == step ? ColumnRole.Clock
                : ColumnRole.Measure),
        ];
    }

    /// <summary>The table with one row a run. An experiment that measures at every step has many.</summary>
    public static Table FinalSteps(Table table, Action<string> note)
    {
        if (table.Columns.FirstOrDefault(column => IsRunNumber(column.Name)) is not { } run
            || table.Columns.FirstOrDefault(column => IsStep(column.Name)) is not { } step)
            return table;

        int[] finals = [.. Enumerable.Range(0, run.Count).GroupBy(run.Text).Select(steps => steps.MaxBy(step.Guess))];
        if (finals.Length == run.Count)
            return table;

        string skipped = NumberText.Count(run.Count - finals.Length, "earlier row");
        note($"Took the last step of each run, and skipped {skipped}. "
            + "For another figure of each run, give --per-run.");
        return table.Only(finals);
    }

    private static bool IsStep(string name) => name.Equals(Step, StringComparison.OrdinalIgnoreCase);

    private static bool IsRunNumber(string name) => name.Equals(RunNumber, StringComparison.OrdinalIgnoreCase);
}
