using System.Text.RegularExpressions;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// A journal's first line: a comment that says what made its rows and, from format 2, how each column's numbers were
/// written. A word is percent-encoded where it holds a space or anything that a CSV reader would act on, so equal lines
/// mean equal commands.
/// </summary>
internal static partial class JournalHeading
{
    private const string Start = "# sweep drive journal / format ";
    private const int Format = 2;

    public static string Of(DriveSetup setup, IEnumerable<NumberStyle> styles) =>
        $"{Start}{Format} / numbers {string.Join(' ', styles.Select(Word))} / {Identity(setup)}";

    public static bool Begins(string text) => text.StartsWith(Start, StringComparison.Ordinal);

    /// <summary>Whether a file that holds only this text is a heading whose writing was cut short.</summary>
    public static bool IsTorn(string text) =>
        !text.Contains('\n')
        && (Start.StartsWith(text, StringComparison.Ordinal) || Begins(text));

    /// <summary>The styles that the line records, or null in format 1, which has none.</summary>
    /// <exception cref="InvalidInputException">The line is not the heading of this simulator's journal.</exception>
    public static NumberStyle[]? Read(string line, DriveSetup setup, string path)
    {
        const string Remedy = "Give --journal another file to begin a new study.";
        if (!Begins(line))
            throw new InvalidInputException($"'{path}' exists, and is not a journal of sweep drive. {Remedy}");
        if (KnownFormat().Match(line[Start.Length..]) is not { Success: true } match)
        {
            throw new InvalidInputException(
                $"'{path}' is in a newer format than {Format}, or its first line is damaged. "
                + $"Use a newer Sweep. {Remedy}");
        }

        if (match.Groups["identity"].Value != Identity(setup))
        {
            throw new InvalidInputException(
                $"The command or its seed has changed, or the parameters have, so its results cannot be mixed with "
                + $"those in '{path}'.\n  then: {match.Groups["identity"].Value}\n  now:  {Identity(setup)}\n{Remedy}");
        }

        Group styles = match.Groups["style"];
        return styles.Success ? [.. styles.Captures.Select(word => Style(word.Value))] : null;
    }

    private static string Identity(DriveSetup setup) =>
        $"seed {setup.Plan.Seed}{(setup.Plan.IndependentSeeds ? " independent" : "")}"
        + string.Concat(setup.Parameters.Order(StringComparer.Ordinal).Select(name => $" / parameter {Word(name)}"))
        + string.Concat(setup.Groups.Select(group => $" / group {Word(group)}"))
        + (setup.Simulator.ResultFile is { } file ? $" / result {Word(file)}" : "")
        + $" / command {string.Join(' ', setup.Simulator.Command.Select(Word))}";

    /// <summary>
    /// A style as one word, such as <c>point?+:ms</c>: the decimal mark, ? if that is assumed, + for
    /// <see cref="NumberStyle.HasHundreds"/>, and the unit after a colon.
    /// </summary>
    public static string Word(NumberStyle style) => style.Unit is null
        ? "unseen"
        : (style.Mark is null ? "plain" : NumberStyle.NameOf(style.Mark))
            + (style.IsAssumed ? "?" : "")
            + (style.HasHundreds ? "+" : "")
            + (style.Unit is "" ? "" : $":{Word(style.Unit)}");

    public static NumberStyle Style(string word)
    {
        string[] parts = word.Split(':', 2);
        char? mark = parts[0].TrimEnd('?', '+') switch { "point" => '.', "comma" => ',', _ => null };
        string? unit = word == "unseen" ? null : Uri.UnescapeDataString(parts.ElementAtOrDefault(1) ?? "");
        return new(unit, mark, parts[0].Contains('?'), parts[0].Contains('+'));
    }

    private static string Word(string text) => text.Length == 0
        ? "%00"
        : string.Concat(text.Select(c => char.IsControl(c) || " %,;|\"".Contains(c) ? $"%{(int)c:X2}" : $"{c}"));

    [GeneratedRegex(@"^(1|2 / numbers( (?<style>unseen|(plain|(point|comma)\??)\+?(:[^ ]+)?))+) / (?<identity>.*)\z")]
    private static partial Regex KnownFormat();
}
