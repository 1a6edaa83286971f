using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>The flags that settle what a file leaves open. Most files need none.</summary>
internal static class ReadingFlags
{
    private static readonly OrderedDictionary<string, char> Separators = new()
    {
        ["comma"] = ',',
        ["semicolon"] = ';',
        ["tab"] = '\t',
        ["space"] = ' ',
        ["bar"] = '|',
    };

    private static readonly OrderedDictionary<string, char> DecimalMarks = new() { ["point"] = '.', ["comma"] = ',' };

    private static readonly OrderedDictionary<string, Layout> Layouts = new()
    {
        ["wide"] = Layout.Wide,
        ["long"] = Layout.Long,
        ["transposed"] = Layout.Transposed,
    };

    private static readonly OrderedDictionary<string, RunReduction> Reductions = new(
        Enum.GetValues<RunReduction>().Select(way => KeyValuePair.Create($"{way}".ToLowerInvariant(), way)));

    public static Flag Where { get; } = new(
        "where", "NAME=VALUE", "Read only the rows in which a column has this value. Repeat it for several columns.")
    {
        IsRepeatable = true,
    };

    public static Flag PerRun { get; } =
        new("per-run", string.Join('|', Reductions.Keys), "The file has many rows for each run: reduce them to one.");

    /// <summary>Those that say how the file is written.</summary>
    public static IReadOnlyList<Flag> Format { get; } =
    [
        new("sheet", "NAME", "The workbook's sheet, or the JSON document's array."),
        new("layout", string.Join('|', Layouts.Keys), "Whether a row is a replication, one value, or a measure."),
        new("separator", "NAME", $"What stands between the file's cells: {string.Join(", ", Separators.Keys)}."),
        new("decimal-mark", string.Join('|', DecimalMarks.Keys), "The file's decimal mark."),
        new("encoding", "NAME", "The file's encoding, such as windows-1251, if it is not Unicode."),
    ];

    public static IReadOnlyList<Flag> ForSeries { get; } = [Where, .. Format];

    public static IReadOnlyList<Flag> ForReplications { get; } = [Where, PerRun, .. Format];

    public static ReadingOptions Read(FlagValues given) =>
        Read(given.Text, given.All(Where)) with { PerRun = Choice(PerRun.Key, given.Text, Reductions) };

    /// <summary>The options from a model's settings, which have the flags' keys.</summary>
    public static ReadingOptions Read(Func<string, string?> given, IEnumerable<string> where) => new()
    {
        Where = [.. where.Select(RowFilter.Parse)],
        Sheet = given("sheet"),
        Layout = Choice("layout", given, Layouts),
        Separator = Choice("separator", given, Separators),
        DecimalMark = Choice("decimal-mark", given, DecimalMarks),
        Encoding = given("encoding"),
    };

    // A character may be given as itself: --separator ';'.
    private static T? Choice<T>(string key, Func<string, string?> given, OrderedDictionary<string, T> choices)
        where T : struct
    {
        if (given(key) is not { } text)
            return null;

        string? name = choices.Keys.FirstOrDefault(
            name => name.Equals(text, StringComparison.OrdinalIgnoreCase) || $"{choices[name]}" == text);
        return choices[name ?? throw Spelling.Unknown(key, text, choices.Keys)];
    }
}
