using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// Turns each run's output into a row of the journal. The first result sets the measures, and every later one is held
/// to the same names, units and decimal marks.
/// </summary>
/// <param name="goals">The measures and groups that the user named.</param>
/// <param name="decimalMark">The mark that the user named, if any.</param>
/// <param name="journal">Holds what earlier runs set, and takes the rows.</param>
/// <param name="notices">Hears what was read from the first run.</param>
internal sealed class ResultReader(Goals goals, char? decimalMark, IResultLog journal, IUserNotices notices)
{
    private const int MaxPassedOver = 8;
    private const int EndLength = 16_000;

    private readonly HashSet<string> _gaps = [];
    private bool _hasSaidWhatItRead;

    /// <exception cref="InvalidInputException">
    /// The output holds no result, or one that is unlike the others.
    /// </exception>
    public void Record(RunId run, string output)
    {
        // A journal of format 1 was read by rules that saw fewer measures, so others beside its own are no fault.
        bool isFirst = journal.IsEmpty, allowsOthers = !isFirst && !journal.KeepsStyles;
        IReadOnlyList<string> names = isFirst ? goals.Named : journal.Measures;
        ResultQuery query = new(goals.Groups, names, goals.OnlyNamed || allowsOthers)
        {
            Parameters = journal.Plan.Scenarios.Parameters,
        };
        RunResult result = ReadFromEnd(output, query) ?? RunResult.Read(output, query);
        IReadOnlyList<string> columns = isFirst ? [.. result.Values.Keys] : journal.Columns;
        RequireSameNames(columns, result.Values.Keys, allowsOthers);

        PrintedValue[] values = [.. columns.Select(column => result.Values[column])];
        NumberStyle[] styles = isFirst ? [.. columns.Select(_ => new NumberStyle())] : [.. journal.Styles];
        char? shown = values.Select(value => value.Mark).Concat(styles.Select(style => style.KnownMark))
            .OfType<char>().Distinct().ToArray() is [char only] ? only : null;
        double[] row = new double[values.Length];
        for (int i = 0; i < row.Length; i++)
        {
            if (values[i].Kind == PrintedKind.Number)
                styles[i] = WithGivenMark(styles[i]).With(columns[i], values[i], shown, result.Separator);
            row[i] = (styles[i].Mark == ',' ? values[i].WithComma : values[i].WithPoint) ?? double.NaN;
        }

        journal.Append(run, columns, styles, row);
        if (!_hasSaidWhatItRead)
            SayWhatWasRead(run, row, result);
        foreach (string column in columns.Where((column, i) => double.IsNaN(row[i]) && _gaps.Add(column)))
        {
            notices.Warning($"{journal.Plan.DescribeCapitalised(run)} has no value for '{Spelling.Quote(column)}'. "
                + "Its mean is over the replications that have one.");
        }
    }

    /// <summary>Fails if the journal's numbers were read with another decimal mark than the user names.</summary>
    public void RequireGivenMark()
    {
        if (decimalMark is not null
            && journal.Styles.FirstOrDefault(style => (style.Mark ?? decimalMark) != decimalMark) is { } other)
        {
            throw new InvalidInputException(
                $"The numbers in '{journal.Name}' were read with a decimal {NumberStyle.NameOf(other.Mark)}. "
                + "Give --journal another file to begin a new study.");
        }
    }

    /// <summary>Fails if a measure has values such as 914 and 1.125, and nothing has shown its decimal mark.</summary>
    public void RequireClearMarks()
    {
        if (Unsettled(style => style.IsDoubtful) is (string column, char mark))
        {
            throw new InvalidInputException(
                $"'{Spelling.Quote(column)}' has values like 914 and like 1{mark}125, which could be a fraction or "
                + $"thousands. For fractions, go on with --decimal-mark {NumberStyle.NameOf(mark)}. "
                + $"For thousands, give --decimal-mark {NumberStyle.NameOf(Other(mark))} and a new --journal.");
        }
    }

    /// <summary>Says so if a decimal mark still rests on an assumption.</summary>
    public void NoteAssumedMarks()
    {
        if (Unsettled(style => style.IsAssumed) is (string column, char mark))
        {
            notices.Message($"Read numbers like 1{mark}125 in '{Spelling.Quote(column)}' as fractions. If they are "
                + $"thousands, give --decimal-mark {NumberStyle.NameOf(Other(mark))} and a new --journal.");
        }
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static void RequireSameNames(IReadOnlyList<string> columns, IEnumerable<string> printed, bool allowsOthers)
    {
        if (columns.Except(printed).FirstOrDefault() is { } absent)
        {
            throw new InvalidInputException(
                $"It printed no number for '{Spelling.Quote(absent)}', as other replications did.");
        }

        if (!allowsOthers && printed.Except(columns).FirstOrDefault() is { } extra)
        {
            throw new InvalidInputException(
                $"It printed '{Spelling.Quote(extra)}', which other replications did not. Print the same measures in "
                + "every run. If that is a line of its log, name the measures with --measure.");
        }
    }

    // Reading 1 MB of log takes half a second, so once the measures are known, the end is tried first. Brackets that do
    // not pair up there mean that it begins inside a record.
    private RunResult? ReadFromEnd(string output, ResultQuery query)
    {
        if (!_hasSaidWhatItRead || output.Length <= EndLength || query.Groups.Count > 0)
            return null;

        ReadOnlySpan<char> end = output.AsSpan(^EndLength);
        end = end[(end.IndexOf('\n') is >= 0 and int lineEnd ? lineEnd : end.Length)..];
        if (end.Count('{') != end.Count('}') || end.Count('[') != end.Count(']'))
            return null;

        try
        {
            RunResult result = RunResult.Read(end.ToString(), query);
            return result.Values.Keys.SequenceEqual(journal.Columns) ? result : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private (string Column, char Mark)? Unsettled(Func<NumberStyle, bool> which) => decimalMark is not null
        ? null
        : journal.Columns.Zip(journal.Styles).Where(pair => which(pair.Second))
            .Select(pair => ((string, char)?)(pair.First, pair.Second.Mark!.Value)).FirstOrDefault();

    private NumberStyle WithGivenMark(NumberStyle style) => decimalMark is null ? style : new(style.Unit, decimalMark);

    private void SayWhatWasRead(RunId run, double[] row, RunResult result)
    {
        _hasSaidWhatItRead = true;
        IEnumerable<string> values = journal.Columns.Select((column, i) => $"{Spelling.Quote(column)} = "
            + (double.IsNaN(row[i]) ? "no value" : $"{NumberText.Exact(row[i])} {journal.Styles[i].Unit}".TrimEnd()));
        notices.Message($"Read from {journal.Plan.Describe(run)}: {NameList.Join(values)}.");
        if (result.PassedOver.ToArray() is [_, ..] others && !goals.OnlyNamed)
        {
            notices.Warning($"Passed over, as log: {NameList.Join(others, MaxPassedOver)}. "
                + "If a result is among these, give --measure NAME and a new --journal.");
        }

        if (!journal.KeepsStyles && journal.Styles.Any(style => style.Unit is not (null or "")))
            notices.Warning(
                $"'{journal.Name}' does not record units. Check that its earlier runs had these same ones.");
    }
}
