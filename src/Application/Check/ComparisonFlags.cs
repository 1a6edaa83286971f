using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags that ask which scenario is better.</summary>
internal static class ComparisonFlags
{
    private static readonly Flag Baseline =
        new("baseline", "SCENARIO", "Give each scenario's difference from this one, such as servers=3.");

    private static readonly Flag Best =
        new("best", "min|max:MEASURE", "Select the scenario with the lowest or the highest mean of this measure.");

    private static readonly Flag Margin =
        new("margin", "M", "With --best, the least difference that matters, in the measure's units.");

    public static IReadOnlyList<Flag> All { get; } = [Baseline, Best, Margin];

    /// <summary>The goals with these flags' part.</summary>
    public static Goals Read(FlagValues given, Goals goals)
    {
        goals = goals with { Baseline = given.Text(Baseline), Best = ReadBest(given.Text(Best), given.Text(Margin)) };
        return goals is { Compares: true, Rule.BatchSize: > 1 }
            ? throw new InvalidInputException("Scenarios are compared run by run. Leave out the batch size.")
            : goals;
    }

    private static BestQuestion? ReadBest(string? best, string? margin)
    {
        if (best is null)
        {
            return margin is null
                ? null
                : throw new InvalidInputException("--margin belongs to --best. Add that, as in --best min:wait.");
        }

        string[] parts = best.Split(':', 2, StringSplitOptions.TrimEntries);
        BestGoal goal = (parts[0].ToLowerInvariant(), parts) switch
        {
            ("min", [_, not ""]) => BestGoal.Min,
            ("max", [_, not ""]) => BestGoal.Max,
            _ => throw new InvalidInputException(
                $"--best '{Spelling.Quote(best)}' must say which end of which measure is better, "
                + "as in min:wait or max:throughput."),
        };
        if (margin is null || margin.TrimEnd().EndsWith('%'))
        {
            throw new InvalidInputException(
                "--best needs --margin in the units of "
                + $"'{Spelling.Quote(parts[1])}'{(margin is null ? "" : ", not as a percentage")}: "
                + "the least difference that matters to you. Without one, two equal scenarios could never be parted.");
        }

        return new(parts[1], goal, Require.Positive(NumberRange.Number(margin, "--margin"), "--margin"));
    }
}
