using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags of <c>steady</c>.</summary>
internal static class SteadyFlags
{
    private static readonly Flag Measure = new("measure", "NAME", "The column to read, if the file has several.");

    private static readonly Flag Precision = new(
        "precision",
        "[NAME=]P",
        "How near the estimate must be: 5% of the true value, or 0.25 in the measure's units.");

    private static readonly Flag Quantile =
        new("quantile", "[NAME=]P", "Estimate this quantile, such as 0.95, in place of the mean.");

    private static readonly Flag WarmUp = new(
        "warm-up",
        "N|mser5",
        "Leave out the first N outputs, or as many as MSER-5 finds. [default: found with --precision, else 0]");

    private static readonly Flag Confidence = new("confidence", "LEVEL", "The level of the interval. [default: 0.95]");

    private static readonly Flag Cost =
        new("cost", "C", "The price of one output, for a verdict by Pasupathy and Yeh's rule.");

    public static IReadOnlyList<Flag> All { get; } =
        [Measure, Precision, Quantile, WarmUp, Confidence, Cost, .. RiskRuleFlags.All, .. ReadingFlags.ForSeries];

    /// <param name="given">The flags.</param>
    /// <param name="hasReport">Whether to keep what a report draws.</param>
    public static SteadyRequest Read(FlagValues given, bool hasReport)
    {
        string? measure = given.Text(Measure), warmUp = given.Text(WarmUp)?.ToLowerInvariant();
        bool usesMser5 = warmUp is "mser5" or "mser-5" or "mser";
        LongRunGoal goal = new()
        {
            Confidence = GoalFlags.ReadLevel(given.Text(Confidence) ?? "0.95", Confidence),
            Precision =
                Unnamed(Precision) is { } precision ? GoalFlags.ReadPrecision(precision, relative: false) : null,
            Quantile = Unnamed(Quantile) is { } quantile ? GoalFlags.ReadLevel(quantile, Quantile) : null,
            WarmUp = warmUp is null || usesMser5
                ? null
                : NumberText.ParseWhole(warmUp, $"{WarmUp.Name} is mser5 or a length, and", 0, 1_000_000_000_000),
        };
        SteadyQuestion question = new(goal)
        {
            UsesMser5 = usesMser5,
            Rule = RiskRuleFlags.All.Any(flag => given.Text(flag) is not null) ? RiskRuleFlags.Read(given) : null,
            Cost = given.Text(Cost) is { } cost ? Require.Positive(NumberText.Parse(cost, Cost.Name), Cost.Name) : null,
            KeepsHistory = hasReport,
        };
        return new(question) { Measure = measure, Reading = ReadingFlags.Read(given) };

        // NAME=VALUE, as check takes it, also names the column.
        string? Unnamed(Flag flag)
        {
            if (given.Text(flag) is not { } text)
                return null;

            (string? name, string value) = GoalFlags.Split(text);
            return name is null || (measure ??= name).Equals(name, StringComparison.OrdinalIgnoreCase)
                ? value
                : throw new InvalidInputException(
                    $"{flag.Name} names '{Spelling.Quote(name)}', but the measure is '{Spelling.Quote(measure)}'. "
                    + "steady takes one measure at a time.");
        }
    }
}
