namespace Sweep.Statistics;

/// <summary>Words for errors about names that a user typed.</summary>
internal static class Spelling
{
    private const int MaxQuoteLength = 80;

    /// <summary>The user's text, cut to one short line with no control characters.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(MaxQuoteLength).Select(c => char.IsControl(c) ? '?' : c));
        return text.Length > MaxQuoteLength ? shown + "…" : shown;
    }

    /// <summary>
    /// The error for a name that is not among <paramref name="known"/>, with the nearest one if any is near.
    /// </summary>
    public static InvalidInputException Unknown(string kind, string name, IReadOnlyCollection<string> known)
    {
        string guess = Nearest(name, known) is { } nearest ? $" Did you mean '{Quote(nearest)}'?" : "";
        return new(
            $"Unknown {kind} '{Quote(name)}'.{guess} Choose from: {string.Join(", ", known.Take(40).Select(Quote))}.");
    }

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string typed = Quote(name).ToLowerInvariant();
        return known
            .Select(candidate => (candidate, lower: Quote(candidate).ToLowerInvariant()))
            .Select(c => (c.candidate, edits: IsAbbreviated(c.lower) ? 1 : Edits(typed, c.lower)))
            .Where(c => c.edits <= Math.Max(1, (typed.Length + 1) / 3))
            .OrderBy(c => c.edits)
            .Select(c => c.candidate)
            .FirstOrDefault();

        bool IsAbbreviated(string whole) => typed.Length >= 3 && whole.StartsWith(typed, StringComparison.Ordinal);
    }

    // The fewest letters to add, drop, change or swap with a neighbour.
    private static int Edits(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int changed = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(changed, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[from.Length, to.Length];
    }
}
