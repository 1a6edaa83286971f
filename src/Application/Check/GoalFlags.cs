using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags with which <c>check</c> and <c>drive</c> are told what to reach.</summary>
internal static class GoalFlags
{
    private const double DefaultConfidence = 0.95;

    private static readonly Flag Precisions = Repeatable(
        "precision",
        "[NAME=]P",
        "The half-width to reach: 5% of the mean, or 0.25 in the measure's units. NAME=5% is for one measure.");

    private static readonly Flag Confidence =
        new("confidence", "LEVEL", $"The chance that all the intervals hold. [default: {DefaultConfidence}]");

    private static readonly Flag Measures =
        Repeatable("measure", "NAME", "A measure to use. [default: every column of numbers but an index]");

    private static readonly Flag Groups = Repeatable("group", "NAME", "A column that tells scenarios apart.");

    private static readonly Flag Shares =
        Repeatable("share", "NAME=ALPHA", "One measure's part of 1 − confidence. The others divide the rest equally.");

    private static readonly Flag Quantiles = Repeatable(
        "quantile",
        "[NAME=]P",
        "Estimate this quantile, such as 0.95, in place of the mean. NAME=0.95 is for one measure.");

    private static readonly Flag AllowRepeats = new(
        "allow-repeats",
        null,
        "Take runs that equal each other exactly for chance, not for a seed that was used twice.");

    private static readonly RuleFlags Rule = new(StoppingRule.Guarded, RuleText.PresetNames, "interval");

    public static IReadOnlyList<Flag> All { get; } =
    [
        Precisions, Quantiles, Confidence, Measures, Groups, Shares, AllowRepeats, .. ComparisonFlags.All, .. Rule.All,
    ];

    public static Goals Read(FlagValues given)
    {
        StoppingRule rule = Rule.Read(given);
        double confidence = given.Number(Confidence) ?? DefaultConfidence;
        (string? Name, Precision Value)[] precisions =
            [.. Settings(given, Precisions).Select(each => (each.Name, ReadPrecision(each.Value, rule.Relative)))];
        if (precisions.Count(each => each.Name is null) > 1)
        {
            throw new InvalidInputException(
                "--precision is given twice with no name. Give it once, or as NAME=5% for each measure.");
        }

        (string? Name, double Value)[] quantiles =
            [.. Settings(given, Quantiles).Select(each => (each.Name, ReadLevel(each.Value, Quantiles)))];
        if (quantiles.Count(each => each.Name is null) > 1)
        {
            throw new InvalidInputException(
                "--quantile is given twice with no name. A measure has one quantile in a study.");
        }

        Goals goals = new(rule with { Relative = false }, Require.Level(confidence, Confidence.Name))
        {
            Precision = precisions.FirstOrDefault(each => each.Name is null).Value,
            Precisions = [.. precisions.Where(each => each.Name is not null).Select(each => (each.Name!, each.Value))],
            Quantile = quantiles.Where(each => each.Name is null).Max(each => (double?)each.Value),
            Quantiles = [.. quantiles.Where(each => each.Name is not null).Select(each => (each.Name!, each.Value))],
            Shares = [.. Settings(given, Shares).Select(ReadShare)],
            Measures = given.All(Measures),
            Groups = given.All(Groups),
            AllowsRepeats = given.IsOn(AllowRepeats),
        };
        return ComparisonFlags.Read(given, goals);
    }

    public static Precision ReadPrecision(string text, bool relative)
    {
        double value = Require.Positive(NumberRange.Number(text, Precisions.Name), Precisions.Name);
        return relative || text.TrimEnd().EndsWith('%') ? Precision.Relative(value) : Precision.Absolute(value);
    }

    public static double ReadLevel(string text, Flag flag) =>
        Require.Level(NumberRange.Number(text, flag.Name), flag.Name);

    /// <summary>Splits <c>[NAME=]VALUE</c>. A name may hold an equals sign; a number does not.</summary>
    public static (string? Name, string Value) Split(string text) =>
        text.LastIndexOf('=') is >= 0 and int at ? (text[..at], text[(at + 1)..]) : (null, text);

    private static Flag Repeatable(string key, string placeholder, string description) =>
        new(key, placeholder, $"{description} Repeatable.") { IsRepeatable = true };

    private static IEnumerable<(string? Name, string Value)> Settings(FlagValues given, Flag flag) =>
        given.All(flag).Select(Split);

    private static (string Name, double Value) ReadShare((string? Name, string Value) given) => (
        given.Name ?? throw new InvalidInputException(
            $"--share {Spelling.Quote(given.Value)} names no measure. Write it as NAME=0.01."),
        Require.Between(NumberRange.Number(given.Value, Shares.Name), Require.LowestLevel, 1, Shares.Name));
}
