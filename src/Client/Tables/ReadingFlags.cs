using System.CommandLine;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary>The flags that settle what a file leaves open. Most files need none.</summary>
internal sealed class ReadingFlags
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

    private readonly TextOption[] _flags =
    [
        new("--sheet", "NAME", "The workbook's sheet."),
        new("--layout", string.Join('|', Layouts.Keys), "Whether a row is a replication, one value, or a measure."),
        new("--separator", "NAME", $"What stands between the file's cells: {string.Join(", ", Separators.Keys)}."),
        new("--decimal-mark", string.Join('|', DecimalMarks.Keys), "The file's decimal mark."),
        new("--encoding", "NAME", "The file's encoding, such as windows-1251, if it is not Unicode."),
    ];

    /// <summary>The options from settings that are named as the flags are, without the dashes.</summary>
    public static ReadingOptions Read(Func<string, string?> given) => new()
    {
        Sheet = given("sheet"),
        Layout = Choice("layout", given, Layouts),
        Separator = Choice("separator", given, Separators),
        DecimalMark = Choice("decimal-mark", given, DecimalMarks),
        Encoding = given("encoding"),
    };

    public void AddTo(Command command) => Array.ForEach(_flags, command.Options.Add);

    public ReadingOptions Read(ParseResult parsed) =>
        Read(key => parsed.GetValue(_flags.Single(flag => flag.Name == $"--{key}")));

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
