namespace Sweep.Statistics;

/// <summary>Words for errors about names that a user typed.</summary>
internal static class Spelling
{
    private const int LongestQuote = 80;

    /// <summary>The user's text, cut to one short line with no control characters.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(LongestQuote).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > LongestQuote ? shown + "…" : shown;
    }

    /// <summary>The error for a name that is not among <paramref name="known"/>, with the nearest one if any is near.</summary>
    public static InvalidInputException Unknown(string kind, string name, IReadOnlyCollection<string> known)
    {
        string guess = Nearest(name, known) is { } nearest ? $" Did you mean '{Quote(nearest)}'?" : "";
        return new($"Unknown {kind} '{Quote(name)}'.{guess} Choose from: {string.Join(", ", known.Take(40).Select(Quote))}.");
    }

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string typed = Quote(name).ToLowerInvariant();
        return known
            .Select(candidate => (candidate, lower: Quote(candidate).ToLowerInvariant()))
            .Select(c => (c.candidate, edits: typed.Length >= 3 && c.lower.StartsWith(typed, StringComparison.Ordinal) ? 1 : Edits(typed, c.lower)))
            .Where(c => c.edits <= Math.Max(1, (typed.Length + 1) / 3))
            .OrderBy(c => c.edits)
            .Select(c => c.candidate)
            .FirstOrDefault();
    }

    // Levenshtein's distance, one row at a time.
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == to[j - 1] ? 0 : 1)));
        }

        return row[^1];
    }
}
