using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags that choose among stored jobs.</summary>
internal static class FilterFlags
{
    private static readonly string[] States =
        [.. Enum.GetNames<SweepState>().Select(state => state.ToLowerInvariant())];

    private static readonly Flag Since =
        new("since", "AGE", "Only those that were active within this time, such as 7d.");
    private static readonly Flag Mine = new("mine", null, "Only those that you asked for.");
    private static readonly Flag Owner = new("owner", "NAME", "Only those that this user asked for.");
    private static readonly Flag State =
        new("state", "STATE", $"Only those in this state: {string.Join(", ", States)}.");
    private static readonly Flag Match =
        new("match", "TEXT", "Only those with this text in their title, model or rule.");

    private static readonly Flag OlderThan =
        new("older-than", "AGE", "Delete what has not been run for this long, such as 30d.");

    public static IReadOnlyList<Flag> ForList { get; } = [Since, Mine, Owner, State, Match];

    public static IReadOnlyList<Flag> ForPrune { get; } = [OlderThan, Mine, Owner, State, Match];

    /// <param name="given">The flags.</param>
    /// <param name="user">Whom <c>--mine</c> stands for; null if that is not known.</param>
    public static JobFilter Read(FlagValues given, string? user) => new()
    {
        Owner = given.Text(Owner) ?? (!given.IsOn(Mine) ? null
            : user ?? throw new InvalidInputException("--mine needs your name, which is unknown. Give --owner NAME.")),
        State = given.Text(State)?.ToLowerInvariant() is not { } state ? null
            : States.Contains(state) ? Enum.Parse<SweepState>(state, ignoreCase: true)
            : throw Spelling.Unknown("state", state, States),
        Text = given.Text(Match),
        Since = Age(given, Since),
        OlderThan = Age(given, OlderThan),
    };

    // Reads a time such as 30d.
    private static TimeSpan? Age(FlagValues given, Flag flag)
    {
        if (given.Text(flag)?.Trim() is not { } text)
            return null;

        double seconds = text is [_, .., char unit]
            ? unit switch { 's' => 1, 'm' => 60, 'h' => 3600, 'd' => 86_400, 'w' => 604_800, _ => 0 }
            : 0;
        return seconds > 0
            ? TimeSpan.FromSeconds(
                seconds * Require.Between(NumberText.Parse(text[..^1], flag.Name), 0, 1e10 / seconds, flag.Name))
            : throw new InvalidInputException($"{flag.Name} '{Spelling.Quote(text)}' is not a time. "
                + "Give a number and s, m (minutes), h, d or w, as in 30d.");
    }
}
