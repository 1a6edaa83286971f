using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Matches a name that a user typed with one in a file.</summary>
internal static class NameMatch
{
    /// <summary>
    /// The name itself, or else the only one that differs from it in just case, spaces or punctuation.
    /// </summary>
    public static string? Find(string typed, IReadOnlyCollection<string> names)
    {
        string clean = CellText.Clean(typed);
        if (names.Contains(clean))
            return clean;

        string key = CellText.Key(clean);
        return key.Length > 0 && names.Where(name => CellText.Key(name) == key).Take(2).ToArray() is [string only]
            ? only
            : null;
    }

    /// <summary>Whether any of the typed names is found among these.</summary>
    public static bool FindsAny(IEnumerable<string> typed, params IReadOnlyCollection<string> names) =>
        typed.Any(each => Find(each, names) is not null);

    public static string Measure(string typed, IReadOnlyCollection<string> names, bool isRepeatable = true) =>
        Find(typed, names) ?? throw Unknown("measure", typed, names, isRepeatable);

    /// <summary>The error for a name that is not found, which may be several that were written as a list.</summary>
    public static InvalidInputException Unknown(
        string kind, string typed, IReadOnlyCollection<string> names, bool isRepeatable = true) =>
        isRepeatable && typed.Split(',') is [_, _, ..] parts
            && parts.All(part => Find(part.Split('=')[0], names) is not null)
            ? new($"{Wording.Quoted(typed)} names several {kind}s. Repeat the flag for each of them.")
            : Spelling.Unknown(kind, typed, names);

    /// <summary>Those of a file's measures that the options ask for.</summary>
    public static HashSet<string> Wanted(ReadingOptions options, IReadOnlyCollection<string> names)
    {
        HashSet<string> named = [.. options.Measures.Select(typed => Measure(typed, names, !options.IsSeries))];
        return options.OnlyNamed ? named : [.. names];
    }
}
