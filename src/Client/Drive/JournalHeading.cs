using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>
/// A journal's first line: a comment that says what made its rows. The words are percent-encoded where they hold a
/// space or anything that a CSV reader would act on, so equal lines mean equal commands.
/// </summary>
internal static class JournalHeading
{
    private const string Start = "# sweep drive journal / format ";
    private const int Format = 1;

    public static string Of(Simulator simulator) =>
        $"{Start}{Format} / seed {simulator.Seed}"
        + string.Concat(simulator.Groups.Select(group => $" / group {Word(group)}"))
        + $" / command {string.Join(' ', simulator.Command.Select(Word))}";

    /// <summary>Fails unless a file that begins with <paramref name="line"/> is this simulator's journal.</summary>
    public static void Require(string line, Simulator simulator, string path)
    {
        const string Remedy = "Give --journal another file to begin a new study.";
        string ours = $"{Start}{Format} / ";
        if (!line.StartsWith(Start, StringComparison.Ordinal))
            throw new InvalidInputException($"'{path}' exists, and is not a journal of sweep drive. {Remedy}");
        if (!line.StartsWith(ours, StringComparison.Ordinal))
            throw new InvalidInputException($"'{path}' is in a newer format than {Format}. Use a newer Sweep. {Remedy}");
        if (line != Of(simulator))
        {
            throw new InvalidInputException(
                $"The command or its seed has changed, so its results cannot be mixed with those in '{path}'.\n"
                + $"  then: {line[ours.Length..]}\n  now:  {Of(simulator)[ours.Length..]}\n{Remedy}");
        }
    }

    private static string Word(string text) => text.Length == 0
        ? "%00"
        : string.Concat(text.Select(c => char.IsControl(c) || " %,;|\"".Contains(c) ? $"%{(int)c:X2}" : $"{c}"));
}
