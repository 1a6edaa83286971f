using System.Text.RegularExpressions;

namespace Sweep.Application;

/// <summary>
/// What a run printed, divided into the blocks that have the form of a result. All other lines are log.
/// </summary>
internal sealed partial class RunOutput
{
    private readonly List<ResultBlock> _blocks = [];
    private readonly List<(ResultBlock Number, string? Label, bool HasSign)> _numbers = [];
    private readonly List<int> _log = [];

    /// <param name="text">The output.</param>
    /// <param name="groups">The names that tell scenarios apart, by which a table of scenarios is known.</param>
    public RunOutput(string text, IReadOnlyList<string> groups)
    {
        Lines = [.. text.TrimStart('\uFEFF').Split('\r', '\n').Where(line => !string.IsNullOrWhiteSpace(line))];
        for (int line = 0; line < Lines.Length;)
            line = ReadFrom(line, groups);

        AddNumbers();
        Blocks = [.. _blocks.OrderBy(block => block.Start)];
    }

    /// <summary>The lines that are not blank.</summary>
    public string[] Lines { get; }

    /// <summary>In the order in which they were printed.</summary>
    public IReadOnlyList<ResultBlock> Blocks { get; }

    /// <summary>
    /// The log lines that hold a fraction or a named number, and so may be a result in some other form.
    /// </summary>
    public IEnumerable<string> LogWithNumbers => _log.Select(line => Lines[line]).Where(line => Figure().IsMatch(line));

    /// <summary>The first log line from this one on that reports a failure, if any does.</summary>
    public string? FailureFrom(int start) =>
        _log.Where(line => line >= start).Select(line => Lines[line]).FirstOrDefault(Failure().IsMatch);

    private int ReadFrom(int line, IReadOnlyList<string> groups)
    {
        if (RecordSyntax.Read(Lines, line) is { } record)
            return Add([record]);

        // Lines that are only a table's alternative reading are read again as what else they may be.
        IReadOnlyList<ResultBlock> tables = TableSyntax.Read(Lines, line, groups);
        if (tables is [{ Rank: BlockRank.Result }, ..])
            return Add(tables);

        _blocks.AddRange(tables);
        PrintedValue value = PrintedValue.Parse(NamedValueSyntax.WithoutLogPrefix(Lines[line]));
        if (!value.IsText && value.Text.Any(char.IsLetterOrDigit))
        {
            Match label = _log is [.., int above] && above == line - 1
                ? Label().Match(NamedValueSyntax.WithoutLogPrefix(Lines[line - 1]))
                : Match.Empty;
            _numbers.Add((
                ResultBlock.OneValue(ResultForm.Number, line, ResultField.Unnamed, value),
                label.Success ? label.Groups["name"].Value : null,
                label.Groups["sign"].Success));
        }
        else if (NamedValueSyntax.Read(Lines, line) is { } named)
        {
            _blocks.Add(named);
        }
        else
        {
            _log.Add(line);
        }

        return line + 1;
    }

    private int Add(IReadOnlyList<ResultBlock> readings)
    {
        _blocks.AddRange(readings);
        return readings[0].End;
    }

    // Names each bare number by the line above it, if several numbers have such a line. Above a single number, the line
    // is more likely to be log, and is kept only as an alternative reading.
    private void AddNumbers()
    {
        int signed = _numbers.Count(number => number.HasSign);
        HashSet<int> labelled =
            [.. _numbers.Where(number => number.Label is not null).Select(number => number.Number.Start)];
        HashSet<int> bare = [.. _numbers.Select(number => number.Number.Start)];
        HashSet<int> namedLines =
            [.. _blocks.Where(block => block is { Form: ResultForm.NamedValues, Rank: BlockRank.Result })
                .Select(block => block.Start)];
        foreach ((ResultBlock number, string? label, bool hasSign) in _numbers)
        {
            int line = number.Start;
            ResultBlock? named = label is null
                ? null
                : ResultBlock.OneValue(ResultForm.NamedValues, line, label, number.Rows[0][0].Value);
            if (bare.Contains(line - 1) || bare.Contains(line + 1))
            {
                _blocks.Add(number with
                {
                    Problem =
                        "It printed several numbers, one under another. Print one, or name each, as in wait: 12.5.",
                });
            }
            else if (named is null)
            {
                _blocks.Add(number);
            }
            else if (labelled.Contains(line - 2) || labelled.Contains(line + 2)
                || (hasSign && (signed > 1 || (namedLines.Contains(line - 2) && !label!.Any(char.IsAsciiDigit)))))
            {
                _blocks.AddRange(
                    named.Rows[0][0].IsTiming ? named with { Rank = BlockRank.Timing } : named,
                    number with { Rank = BlockRank.Alternative });
            }
            else if (line == 1 && !hasSign && Word().IsMatch(label!) && !ResultField.NamesLabel(label!)
                && (Lines.Length == 2 || char.IsLower(label![0])))
            {
                _blocks.Add(named with { Form = ResultForm.Table });
            }
            else
            {
                _blocks.AddRange(number, named with { Rank = BlockRank.Alternative });
            }
        }
    }

    [GeneratedRegex(@"^(?<sign>\$)?(?<name>[\p{L}_][^:=]{0,99}?)(?<![.!…]) *(?<sign>[:=])?\z")]
    private static partial Regex Label();

    [GeneratedRegex(@"\p{L}\)? ?[:=] ?-?[0-9]| -?[0-9]+[.,][0-9]+\b(?![.,][0-9])")]
    private static partial Regex Figure();

    [GeneratedRegex(@"^\w+\z")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^\W*(error|fatal|traceback|exception|aborted|failed)\b|^[^0-9]*\b(?<!none )(failed|aborted|diverged)\W*\z",
        RegexOptions.IgnoreCase)]
    private static partial Regex Failure();
}
