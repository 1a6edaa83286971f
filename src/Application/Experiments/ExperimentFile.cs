using System.Text.RegularExpressions;
using Sweep.Statistics;
using Sweep.Tables;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Sweep.Application;

/// <summary>
/// Reads YAML, and so JSON, into entries. It works from the parser's events, so that depth and the expansion of
/// aliases are refused as they arise, and no tag can make an object.
/// </summary>
internal sealed partial class ExperimentFile
{
    public const int MaxBytes = 1 << 20;
    public const int MaxDepth = 16;
    public const int MaxValues = 200_000;

    private readonly Dictionary<AnchorName, (ExperimentValue Entry, long Values)> _anchors = [];
    private readonly string _path;
    private readonly Parser _parser;
    private long _values;

    private ExperimentFile(string path, string text) => (_path, _parser) = (path, new(new StringReader(text)));

    public static ExperimentValue Read(string path, IUserNotices notices) =>
        Parse(path, TextFile.Read(path, MaxBytes, notices.Message));

    public static ExperimentValue Read(Upload file, IUserNotices notices) => file.Content.Count <= MaxBytes
        ? Parse(file.Name, TextFile.Read(file.Open(), file.Source, notices.Message))
        : throw ReadingLimits.Exceeded(file.Source, MaxBytes, "bytes");

    public static ExperimentValue Parse(string path, string text)
    {
        // Text that was copied from a page brings no-break spaces and Markdown's fences, and JSON may have // comments.
        ExperimentFile file = new(path, PastedRemark().Replace(text.Replace('\u00A0', ' '), "#"));
        try
        {
            return file.Document();
        }
        catch (YamlException error)
        {
            // For a tab, the scanner points at the start of the mapping.
            Match tab = error.Message.Contains(" tab ") ? TabIndent().Match(text) : Match.Empty;
            throw file.Malformed(
                tab.Success ? text.AsSpan(0, tab.Index).Count('\n') + 1 : error.Start.Line, error.Message);
        }
        catch (Exception error) when (
            error is InvalidOperationException or FormatException or OverflowException or ArgumentOutOfRangeException)
        {
            // YamlDotNet's scanner lets these out on some broken input.
            throw file.Malformed(file._parser.Current?.End.Line ?? 1, "It breaks off here.");
        }
    }

    [GeneratedRegex(@"^(```|[ \t]*//)", RegexOptions.Multiline)]
    private static partial Regex PastedRemark();

    [GeneratedRegex(@"^ *\t[ \t]*[^\s#]", RegexOptions.Multiline)]
    private static partial Regex TabIndent();

    private ExperimentValue Document()
    {
        _parser.Consume<StreamStart>();
        ExperimentValue? experiment = null;
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            ExperimentValue document = Value(0);
            _parser.Consume<DocumentEnd>();
            if (document.Text != "")
            {
                experiment = experiment is null
                    ? document
                    : throw document.Error("A second document starts here. Keep one experiment in a file.");
            }
        }

        return experiment ?? throw At(1).Error("The file is empty. Give it keys such as model, eta and delta.");
    }

    private ExperimentValue Value(int depth)
    {
        ParsingEvent start = _parser.Consume<ParsingEvent>();
        ExperimentValue entry = At(start.Start.Line);
        long before = _values;
        if (depth > MaxDepth)
        {
            throw entry.Error(
                $"The values are nested more than {MaxDepth} deep. An experiment needs four levels at most.");
        }

        (entry, long added) = start switch
        {
            Scalar scalar => (entry with { Text = IsNull(scalar) ? "" : scalar.Value.Trim() }, 1),
            SequenceStart => (entry with { Items = Until<SequenceEnd>(() => Value(depth + 1)) }, 1),
            MappingStart => (entry with { Keys = Until<MappingEnd>(() => Member(depth + 1)) }, 1),
            AnchorAlias alias when _anchors.TryGetValue(alias.Value, out (ExperimentValue, long) anchored) => anchored,
            _ => throw entry.Error(
                "This alias has no anchor before it. Define one with &name, or quote a value that starts with *."),
        };
        if ((_values += added) > MaxValues)
        {
            throw At(start.Start.Line).Error("With its aliases written out, "
                + $"the file holds over {NumberText.Count(MaxValues)} values. Use ranges.");
        }

        if (start is NodeEvent { Anchor.IsEmpty: false } node)
            _anchors[node.Anchor] = (entry, _values - before);

        return entry;
    }

    private static bool IsNull(Scalar scalar) => scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" };

    private ExperimentValue Member(int depth)
    {
        ExperimentValue key = Value(depth);
        string name = key.Text ?? throw key.Error("A key must be a plain word, such as eta.");
        return Value(depth) with { Name = name, Line = key.Line };
    }

    private List<ExperimentValue> Until<TEnd>(Func<ExperimentValue> read)
        where TEnd : ParsingEvent
    {
        List<ExperimentValue> entries = [];
        while (!_parser.TryConsume<TEnd>(out _))
            entries.Add(read());

        return entries;
    }

    private ExperimentValue At(long line) => new() { File = _path, Line = line };

    private InvalidInputException Malformed(long line, string cause) =>
        At(line).Error(
            $"This is not valid YAML or JSON. {cause} Check the brackets, quotes and indentation (spaces, not tabs).");
}
