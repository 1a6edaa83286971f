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

    private readonly TextOption _encoding = new("--encoding", "NAME", "The file's encoding, such as windows-1251, if it is not Unicode.");
    private readonly TextOption _separator = new("--separator", string.Join('|', Separators.Keys), "What stands between the file's cells.");
    private readonly TextOption _decimalMark = new("--decimal-mark", string.Join('|', DecimalMarks.Keys), "The file's decimal mark.");
    private readonly TextOption _sheet = new("--sheet", "NAME", "The workbook's sheet.");
    private readonly TextOption _layout = new("--layout", string.Join('|', Layouts.Keys), "Whether a row is a replication, one value, or a measure.");

    public void AddTo(Command command)
    {
        foreach (Option flag in new[] { _sheet, _layout, _separator, _decimalMark, _encoding })
            command.Options.Add(flag);
    }

    public ReadingOptions Read(ParseResult parsed) => new()
    {
        Encoding = parsed.GetValue(_encoding),
        Separator = Choice(parsed, _separator, Separators),
        DecimalMark = Choice(parsed, _decimalMark, DecimalMarks),
        Sheet = parsed.GetValue(_sheet),
        Layout = Choice(parsed, _layout, Layouts),
    };

    // A character may be given as itself: --separator ';'.
    private static T? Choice<T>(ParseResult parsed, TextOption flag, OrderedDictionary<string, T> choices)
        where T : struct
    {
        if (parsed.GetValue(flag) is not { } given)
            return null;

        string? name = choices.Keys.FirstOrDefault(key => key.Equals(given, StringComparison.OrdinalIgnoreCase) || $"{choices[key]}" == given);
        return choices[name ?? throw Spelling.Unknown($"value of {flag.Name}", given, choices.Keys)];
    }
}
