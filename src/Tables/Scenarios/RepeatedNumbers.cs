namespace Sweep.Tables;

/// <summary>
/// Where replication numbers repeat, the rows belong to several scenarios. This finds the columns that tell those
/// apart.
/// </summary>
internal static class RepeatedNumbers
{
    // Over fewer rows than this, a result may be constant by chance.
    private const int MinPassLength = 5;

    /// <summary>The columns under which no number repeats, or null if no columns do that.</summary>
    /// <param name="slots">The rows, divided by their numbers and by all else that is known to differ.</param>
    /// <param name="candidates">The columns that may be parameters.</param>
    public static List<TableColumn>? Explain(Partition slots, IEnumerable<TableColumn> candidates)
    {
        int repeats = slots.Largest;
        (Partition scenarios, Partition divided) = (Partition.Whole(slots.Classes.Length), slots);
        List<TableColumn> found = [];
        foreach (TableColumn column in candidates.OrderBy(column => column.IsNumeric))
        {
            if (!divided.HasRepeats)
                break;
            if (!column.HasAtMost(repeats))
                continue;

            Partition finer = scenarios.By(column);
            if (finer.Count == scenarios.Count || finer.Count > repeats || !finer.HasRepeats)
                continue;

            // A parameter makes the repeats rarer by as much as it makes the scenarios more. A measure that happens
            // to have few values does not.
            Partition next = slots.By(finer);
            if ((long)finer.Count * next.Largest > repeats && !IsAlikeInEverySlot(finer, slots, next))
                continue;

            (scenarios, divided) = (finer, next);
            found.Add(column);
        }

        return divided.HasRepeats ? null : found;
    }

    /// <summary>
    /// The columns that change only where the numbers begin again, or null if there are none. They are parameters
    /// even if a setting or a run occurs twice, so that some numbers still repeat.
    /// </summary>
    public static List<TableColumn>? ExplainPasses(TableColumn run, Partition scenarios, TableColumn[] candidates)
    {
        int pass = 0;
        Partition passes = scenarios.By(i => pass += i > 0 && run.Guess(i) < run.Guess(i - 1) ? 1 : 0);
        if (passes.Count * MinPassLength > run.Count)
            return null;

        List<TableColumn> found = [];
        foreach (TableColumn column in candidates.Where(passes.Determines))
        {
            if (scenarios.Determines(column))
                continue;

            scenarios = scenarios.By(column);
            found.Add(column);
        }

        return found.Count > 0 ? found : null;
    }

    // Where the scenarios are not a full grid, a parameter still has each value equally often under every number.
    private static bool IsAlikeInEverySlot(Partition values, Partition slots, Partition both)
    {
        if (slots.Count < 3 || both.Count != (long)values.Count * slots.Count)
            return false;

        (int[] ofValue, int[] ofBoth) = (values.Sizes(), both.Sizes());
        return both.Classes.Index()
            .All(row => (long)ofBoth[row.Item] * slots.Count == ofValue[values.Classes[row.Index]]);
    }
}
