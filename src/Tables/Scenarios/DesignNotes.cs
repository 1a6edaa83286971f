using static Sweep.Statistics.NumberText;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>What the user should know about the way in which a table's rows became replications.</summary>
internal static class DesignNotes
{
    private const int StepsExamined = 1000;

    /// <summary>The notes, where the rows were divided into these scenarios.</summary>
    public static IEnumerable<string> Of(StudyDesign design, Table table, ReadingOptions options, Partition scenarios)
    {
        if (options.PerRun is { } reduction)
        {
            yield return design.Runs is null
                ? "Each run has one row in each scenario, so --per-run changed nothing."
                : $"Reduced {Count(table.Rows.Count, "row")} to {Count(design.Runs.Count, "run")}, "
                    + $"by taking the {$"{reduction}".ToLowerInvariant()} of each run's values.";
        }
        else if (options is { IsSeries: true, IsModel: false } && scenarios.Count == 1
            && SingleRun.Clock(design, table, [.. Enumerable.Range(0, table.Rows.Count)]) is { } clock
            && IsUneven(clock))
        {
            yield return $"Each row counts once, though {Quoted(clock.Name)} advances unevenly. For an average over "
                + "time, as of a queue's length, record the values at equal intervals.";
        }

        string[] mixed = design.Groups.Count == 0
            ? []
            : [.. design.Parameters.Where(column => !scenarios.Determines(column)).Select(column => column.Name)];
        if (mixed.Length > 0)
        {
            yield return $"Each scenario pools runs that differ in {Names(mixed)}. "
                + $"To keep them apart, add {options.Flag("group", mixed[0])}.";
        }

        if (scenarios is { Count: > 1, HasRepeats: false } && design.Groups.Count == 0)
        {
            yield return "Each scenario has one run. If a column only numbers the runs, give "
                + $"{DesignQuestions.Where(options, "NAME", RowFilter.Any)}.";
        }

        if (options.IsModel && design.Runs is { Count: > 1 } runs)
            yield return $"Pooled the values of {Count(runs.Count, "run")}.";
    }

    // Steps that are equal may still differ by the rounding of the times.
    private static bool IsUneven(TableColumn clock)
    {
        double?[] steps =
        [
            .. Enumerable.Range(1, clock.Count - 1).Take(StepsExamined)
                .Select(i => clock.Guess(i) - clock.Guess(i - 1)),
        ];
        return steps.Max() > 2 * steps.Min();
    }
}
