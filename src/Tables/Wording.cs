using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Short phrases for the reader's notes and errors.</summary>
internal static class Wording
{
    private const int MaxListed = 6;

    public static string Quoted(string text) => $"'{Spelling.Quote(text)}'";

    /// <summary>The text as it would be typed in a shell: in quotation marks, if it needs them.</summary>
    public static string AsArgument(string text) => text.All(c => char.IsLetterOrDigit(c) || "=-_.:/".Contains(c))
        ? Spelling.Quote(text)
        : $"\"{Spelling.Quote(text)}\"";

    public static string Names(IEnumerable<string> names) => Some(names, Quoted);

    /// <summary>"row 3", or "rows 3, 4, 9" with a count of any that are too many to list.</summary>
    public static string Rows(IEnumerable<int> lines) =>
        (lines.Skip(1).Any() ? "rows " : "row ") + Some(lines, line => NumberText.Exact(line));

    private static string Some<T>(IEnumerable<T> items, Func<T, string> show)
    {
        int others = items.Count() - MaxListed;
        string listed = string.Join(", ", items.Take(MaxListed).Select(show));
        return others > 0 ? $"{listed} and {NumberText.Count(others)} more" : listed;
    }
}
