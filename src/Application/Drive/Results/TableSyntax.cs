using System.Text.RegularExpressions;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>A header over rows of values, with tabs, semicolons, commas, bars or spaces between the cells.</summary>
internal sealed partial class TableSyntax
{
    private const string Separators = "\t;,| ";

    private readonly string[] _lines;
    private readonly int _start;
    private readonly char _separator;
    private readonly IReadOnlyList<string> _groups;
    private readonly List<PrintedValue[]> _rows = [];
    private string[] _header;
    private int _end;

    private TableSyntax(string[] lines, int start, char separator, IReadOnlyList<string> groups)
    {
        (_lines, _start, _separator, _groups) = (lines, start, separator, groups);
        _header = Cells(lines[start].TrimStart(' ') is ['#', ' ' or (>= 'A' and <= 'z'), ..] and string comment
            ? comment[1..]
            : lines[start]);
        NamesGroups = groups.Count > 0
            && groups.All(group => NameMatch.Find(group, _header) is not null || group.All(char.IsAsciiDigit));
    }

    private bool NamesGroups { get; }

    private bool IsProse => Prose().IsMatch(_lines[_start]);

    /// <summary>The readings of the table whose header is this line; none if it is no header.</summary>
    public static IReadOnlyList<ResultBlock> Read(string[] lines, int start, IReadOnlyList<string> groups)
    {
        int below = start + (start + 1 < lines.Length && Rule().IsMatch(lines[start + 1]) ? 2 : 1);
        if (below >= lines.Length)
            return [];

        // R and pandas print a table of one column with a number before its row.
        foreach (char separator in Separators.Where(c => c == ' ' || lines[start].Contains(c)))
        {
            if (groups.Count == 0 && !lines[below].Contains(separator))
                continue;

            TableSyntax table = new(lines, start, separator, groups);
            if (table.ReadRows(below))
                return table.Readings(lines[below]);
            if (separator != ' ' && lines[below].Contains(separator))
                break;
        }

        return [];
    }

    private string[] Cells(string line)
    {
        line = _separator == '|' ? line.Trim().Trim('|') : line;
        string[] cells = line.Contains('"')
            ? DelimitedText.Records(new StringReader(line), _separator, "its output").FirstOrDefault().Cells ?? []
            : line.Split(_separator, _separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : default);
        return Array.ConvertAll(cells, CellText.Clean);
    }

    // Log lines may stand among the rows of scenarios, since each row says which scenario it is.
    private bool ReadRows(int from)
    {
        for (int line = from; line < _lines.Length; line++)
        {
            if (Row(_lines[line]) is { } row)
            {
                if (_rows.Count == 0 && (!IsHeader(_header, row) || HeadsNextLine(line)))
                    return false;
                _rows.Add(row);
                _end = line + 1;
            }
            else if (!MayPassOver(line, isFirst: line == from))
            {
                break;
            }
        }

        return _rows.Count > 0;
    }

    // Only a line of units may stand between a header and its first row.
    private bool MayPassOver(int line, bool isFirst) =>
        NamesGroups && !IsOtherHeader(_lines[line]) && (_rows.Count > 0 || (isFirst && !HeadsNextLine(line)));

    // Whether this line is the header of the next. A line of units is not: it has an empty cell or brackets.
    private bool HeadsNextLine(int line) =>
        line + 1 < _lines.Length && Cells(_lines[line]) is var cells && Row(_lines[line + 1]) is { } below
        && IsHeader(cells, below) && !cells.Any(cell => cell is "" or "-" or ['(' or '[', ..]);

    private bool IsOtherHeader(string line) =>
        Cells(line) is [_, _, ..] cells && _groups.All(group => NameMatch.Find(group, cells) is not null);

    private PrintedValue[]? Row(string line)
    {
        if (!line.Contains(_separator) || line.StartsWith("# ", StringComparison.Ordinal))
            return null;

        string[] cells = Cells(line);
        bool hasRowName =
            cells.Length == _header.Length + 1 && (NamesGroups || _rows.Count > 0 || cells[0] is "0" or "1");
        if (_separator == ' '
            && (cells is [] or [_] or [['[', ..], ..] || (cells.Length != _header.Length && !hasRowName)))
            return null;

        // Between spaces, words and numbers together are far more often a log than a row.
        PrintedValue[] row = new PrintedValue[cells.Length];
        for (int i = 0; i < row.Length; i++)
        {
            row[i] = PrintedValue.Parse(cells[i]);
            if (row[i].IsText && _separator == ' ' && !NamesGroups)
                return null;
        }

        bool isAllGaps = NamesGroups && row.Length == _header.Length && row[0].Text.Length > 0;
        bool hasValue = row.Any(value => !value.IsText && (value.Text.Length > 0 || isAllGaps));
        return hasValue && !Rule().IsMatch(line) ? row : null;
    }

    // A header may hold numbers, as in "wait,95,99", if at least as many of its words stand over numbers.
    private bool IsHeader(string[] header, PrintedValue[] row)
    {
        PrintedValue[] cells = Array.ConvertAll(header, cell => PrintedValue.Parse(cell));
        PrintedValue[] underWords =
            [.. cells.Zip(row.TakeLast(cells.Length)).Where(pair => pair.First.IsText).Select(pair => pair.Second)];
        int allowed = _separator == ' ' ? 0 : underWords.Count(value => value.Kind == PrintedKind.Number);
        return underWords.Any(value => !value.IsText)
            && cells.Count(cell => cell.Kind == PrintedKind.Number) <= allowed;
    }

    private ResultBlock[] Readings(string firstRow)
    {
        if (_rows.TrueForAll(row => row.Length == _header.Length + 1) && HasRowNames())
            _header = ["", .. _header];

        DistinctNames distinct = new();
        string[] names = Array.ConvertAll(_header, name => name.Length == 0 ? "" : distinct.Add(name));
        PrintedValue gap = new("", PrintedKind.Missing);
        ResultField[] Named(PrintedValue[] row) =>
            [.. names.Select((name, i) => new ResultField(name, row.ElementAtOrDefault(i) ?? gap))];
        ResultBlock wide = new(ResultForm.Table, _start, _end, [.. _rows.Select(Named)])
        {
            Separator = _separator,
            Problem = _rows.Exists(row => row.Skip(names.Length).Any(value => value.Text.Length > 0))
                ? $"A row under '{Spelling.Quote(_lines[_start])}' has more cells than that header. If its numbers "
                    + "have decimal commas, put semicolons between the cells."
                : null,
        };

        ResultBlock alternative = wide with { Rank = BlockRank.Alternative };
        if (_rows.Count == 1 && !NamesGroups && HeaderMayBeLog(firstRow)
            && PrintedValue.Parse(firstRow) is { Kind: PrintedKind.Number } number)
        {
            // "3,404.25" under a sentence is one number. If it is two, a later run shows it and is refused.
            if (_separator == ' ' || wide.Problem is not null || (firstRow.Contains('.') && IsProse))
                return [alternative];

            ResultBlock whole = ResultBlock.OneValue(ResultForm.Number, _end - 1, ResultField.Unnamed, number);
            string problem = $"'{Spelling.Quote(firstRow)}' could be one number, or a row under the line above it. "
                + "Give --measure value for the number, or --measure with a column's name for the row.";
            ResultBlock doubt = wide with { Rows = [], Problem = problem };
            return [doubt, alternative, whole with { Rank = BlockRank.Alternative }];
        }

        return LongTable.Read(wide, _groups) is { } tall ? [tall, alternative] : [wide];
    }

    private bool HasRowNames() =>
        _rows.TrueForAll(row => row[0].IsText)
        || ((_separator != ',' || _rows.Count > 1) && _rows[0][0].Text is "0" or "1"
            && _rows.Index().All(row => row.Item[0].WithPoint == _rows[0][0].WithPoint + row.Index));

    private bool HeaderMayBeLog(string row) =>
        _separator == ' ' || IsProse || (_lines[_start].Contains(", ") && row.Contains('.'));

    [GeneratedRegex(@"^[-=+|: \t]*[-=]{3}[-=+|: \t]*\z")]
    private static partial Regex Rule();

    // Signs of a sentence: ", " after a capital or beside several words, a named number, or a closing mark.
    [GeneratedRegex(@"^\p{Lu}[^,]*, \p{Ll}|\w \w[^,]*, |, [^,]*\w \w|[:=] ?[0-9]|[.!…:]\s*\z")]
    private static partial Regex Prose();
}
