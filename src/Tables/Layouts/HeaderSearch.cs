using System.Text.RegularExpressions;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Finds the row that names a file's columns, among titles, settings and units.</summary>
internal sealed partial class HeaderSearch(RawTable raw)
{
    private const int MaxPreambleRows = 100;
    private const int RowsSearched = 100_000;

    /// <summary>The header's row, if there is one, and the first row below it that may hold data.</summary>
    public (int? Header, int Body) Find(ReadingOptions options)
    {
        if (NetLogoTable.HeaderRow(raw) is { } netLogo)
            return Headed(netLogo);

        int first = DataRows(0).FirstOrDefault(-1);
        if (first < 0)
        {
            throw new InvalidInputException(raw.Rows == 0
                ? $"{raw.Source} is empty. Check that the simulation wrote its output."
                : $"{raw.Source} has no rows of numbers. Check the file, "
                    + $"or name its separator, as in {options.Flag("separator", "semicolon")}.");
        }

        first = BelowSettings(first);
        int? header = HeaderAbove(first);
        if (header is null && NamesWithNumbers(first))
            return (first, first + 1);
        return header is { } row ? Headed(row) : (null, FirstOfMissing(first));
    }

    private static bool IsWord(CellKind kind) => kind == CellKind.Word;

    private static bool IsNumber(CellKind kind) => kind >= CellKind.Plain;

    private (int Header, int Body) Headed(int row) => (row, row + 1 < raw.Rows && IsUnits(row + 1) ? row + 2 : row + 1);

    private bool IsData(int row) => !Remarks.IsComment(raw, row) && raw.HasNumber(row);

    private IEnumerable<int> DataRows(int from) =>
        Enumerable.Range(from, Math.Min(raw.Rows - from, RowsSearched)).Where(IsData);

    // Lines such as "Seed,42" have numbers too. They are known by a header below them, over rows of another shape.
    private int BelowSettings(int first)
    {
        List<CellKind[]> above = [];
        for (int row = first; row < Math.Min(raw.Rows - 2, first + MaxPreambleRows); row++)
        {
            CellKind[] kinds = raw.Kinds(row);
            if (IsData(row))
            {
                if (!kinds.Any(IsWord))
                    break;
                above.Add(kinds);
            }
            else if (CouldHead(row) && !RepeatsRowAbove(row, first))
            {
                if (!above.Any(setting => HaveWordsAlike(setting, raw.Kinds(row + 1))))
                    return row + 1;
            }
        }

        return first;
    }

    private bool CouldHead(int row) =>
        raw.Kinds(row).All(IsWord)
        && !Remarks.IsComment(raw, row)
        && (raw.Extent(row) > 1 || raw.Separator == ' ')
        && raw.Extent(row + 1) <= raw.Extent(row)
        && IsData(row + 1)
        && IsData(row + 2);

    private static bool HaveWordsAlike(CellKind[] one, CellKind[] other) =>
        one.Length == other.Length && one.Select(IsWord).SequenceEqual(other.Select(IsWord));

    private bool RepeatsRowAbove(int row, int first) => first > 0 && raw.Texts(row).SequenceEqual(raw.Texts(first - 1));

    private int? HeaderAbove(int first)
    {
        int[] above = [.. Enumerable.Range(0, first).Reverse().Take(MaxPreambleRows)];
        int[] fitting = [.. above.Where(row => !Remarks.IsComment(raw, row) && Fits(row, first))];
        if (fitting is [int nearest, ..])
        {
            // A first replication that failed leaves words where its numbers should be, and is not the header.
            bool isSecond =
                fitting.Length > 1 && fitting[1] == nearest - 1 && raw.Line(nearest) == raw.Line(nearest - 1) + 1;
            return isSecond && (IsUnits(nearest) || LooksFailed(nearest, nearest - 1, first)) ? nearest - 1 : nearest;
        }

        return first > 0 && IsCommentedHeader(first - 1) ? first - 1 : null;
    }

    // NumPy writes the header as a comment; "# Exported: Monday" is only a comment.
    private bool IsCommentedHeader(int row) =>
        Remarks.IsComment(raw, row)
        && raw.Text(row, 0).StartsWith('#')
        && raw.Extent(row) == raw.Extent(row + 1)
        && !raw.HasNumber(row)
        && !raw.Texts(row).Any(text => text.AsSpan().ContainsAny(':', '='));

    private bool Fits(int row, int first)
    {
        CellKind[] kinds = raw.Kinds(row);
        int words = kinds.Count(IsWord);
        int extent = raw.Extent(first);
        int missing = kinds.Count(kind => kind == CellKind.Missing);
        if (words == 0 || raw.HasNumber(row) || kinds.Contains(CellKind.Failed) || 2 * missing > words
            || IsMistyped(row))
            return false;
        if (raw.Separator == ' ')
            return extent - kinds.Length is 0 or 1;
        return words > 1 || raw.Kinds(first).Count(kind => kind != CellKind.Empty) switch
        {
            1 => !StandsApart(row),
            2 => kinds.Length > 1 || raw.Text(first, 0) is "0" or "1" || IsWord(raw.Kind(first, 0)),
            _ => false,
        };
    }

    // A title has several words, and an empty row below it. In some files every row has.
    private bool StandsApart(int row) =>
        raw.Text(row, 0).Contains(' ') && row + 2 < raw.Rows && raw.Line(row + 1) > raw.Line(row) + 1
            && raw.Line(row + 2) == raw.Line(row + 1) + 1;

    // Whether a row of words is a failed run: it shares a label with the row below it, or it repeats one word and the
    // row above it is no title.
    private bool LooksFailed(int row, int above, int below) =>
        raw.Texts(row).Where((text, column) => text.Length > 0 && text == raw.Text(below, column)).Any()
        || (raw.Texts(row).Distinct().Count() == 1 && !IsTitle(above, row));

    private bool IsTitle(int row, int header) =>
        raw.Texts(row).Where(text => text.Length > 0).ToArray() is [string only] && only.Contains(' ')
        && !raw.Text(header, 0).Any(char.IsAsciiDigit);

    private bool IsUnits(int row) =>
        !IsData(row) && raw.Texts(row).All(text => Unit().IsMatch(text))
        && (raw.Extent(row) > 1 || raw.Kind(row, 0) == CellKind.Word);

    // Without a header, rows of NA before the first number are replications, not titles.
    private int FirstOfMissing(int first)
    {
        while (first > 0
            && (IsMistyped(first - 1) || raw.Kinds(first - 1).Any(kind => kind is CellKind.Missing or CellKind.Failed)))
            first--;
        return first;
    }

    // "1O.5" above a column of numbers is a bad cell, not the column's name.
    private bool IsMistyped(int row) => raw.Texts(row).All(text => text.Length < 40 && MistypedNumber().IsMatch(text));

    // "rep,2023,2024", "measure,1,2,3" and pandas' ",0,1" are headers although they have numbers.
    private bool NamesWithNumbers(int row)
    {
        if (DataRows(row + 1).FirstOrDefault(-1) is not (>= 0 and int next))
            return false;

        CellKind[] kinds = raw.Kinds(row);
        string[] numbers = [.. raw.Texts(row).Where((_, column) => IsNumber(kinds[column]))];
        string[] overNumbers =
            [.. raw.Texts(row).Where((_, column) => IsWord(kinds[column]) && IsNumber(raw.Kind(next, column)))];
        int fractions = kinds.Count(kind => kind > CellKind.Plain);
        if ((overNumbers.Length > fractions && overNumbers.Length >= numbers.Length)
            || overNumbers.Any(ColumnNames.IsReplication))
            return true;
        if (!ColumnRoles.Counts(numbers))
            return false;
        return kinds[0] switch
        {
            CellKind.Empty => raw.Kind(next, 0) != CellKind.Empty,
            CellKind.Word => numbers.Length > 2 || ColumnNames.IsReplication(raw.Text(row, 0)),
            _ => numbers is ["0", _, ..] && raw.Kinds(next).All(kind => kind > CellKind.Plain),
        };
    }

    [GeneratedRegex($@"^(|:?-+:?|count|units?|\(.*\)|\[.*\]|{NumberSyntax.Units})\z", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    // One stray character in a fraction, a doubled mark, or a letter that looks like a digit.
    [GeneratedRegex("""
        ^[-+]?( (?=.*[.,]) [0-9][0-9.,]* [^-0-9.,\s] [0-9.,]* | [0-9]+ [.,]{2} [0-9]+
        | [0-9]+ [Ool] [0-9]* | [Ool] [0-9]* [.,] [0-9]+ )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex MistypedNumber();
}
