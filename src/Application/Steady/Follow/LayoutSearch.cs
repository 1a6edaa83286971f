using System.Text;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>
/// Finds the <see cref="LineLayout"/> that gives, from the first lines of a stream, the very values that the file
/// reader gave. A followed stream is thereby read as its file would be, or not at all.
/// </summary>
/// <param name="lines">The first lines.</param>
/// <param name="series">What the file reader made of them.</param>
/// <param name="givenMark">The decimal mark, if the user named it.</param>
internal sealed class LayoutSearch(IReadOnlyList<byte[]> lines, Series series, char? givenMark)
{
    /// <summary>The layout; null if there is none, or if two columns fit alike.</summary>
    public LineLayout? Find()
    {
        foreach (CellSplitter splitter in CellSplitter.All())
        {
            string[][] table = [.. lines.Select(line => Cells(splitter, line))];
            foreach (char mark in givenMark is { } given ? [given] : new[] { '.', ',' })
            {
                // Try each place, in any line, that holds the series' last value.
                (int Width, int Column)[] places =
                [
                    .. table.SelectMany(cells => Enumerable.Range(0, cells.Length)
                        .Where(column => Value(cells[column], mark) == series.Values[^1])
                        .Select(column => (cells.Length, column))).Distinct(),
                ];
                (int Width, int Column)[] named = [.. places.Where(place => IsNamed(table, place.Width, place.Column))];
                LineLayout[] found =
                [
                    .. (named.Length > 0 ? named : places)
                        .Select(place => Fit(splitter, table, place.Width, place.Column, mark))
                        .OfType<LineLayout>().Take(2),
                ];
                if (found.Length > 0)
                    return found is [var only] ? only : null;
            }
        }

        return null;
    }

    private static string[] Cells(CellSplitter splitter, byte[] line)
    {
        splitter.Split(line);
        IEnumerable<int> columns = Enumerable.Range(0, splitter.Count);
        return [.. columns.Select(column => Encoding.Latin1.GetString(splitter.Cell(line, column)))];
    }

    // Latin-1 keeps each byte as it is.
    private static byte[] Bytes(string cell) => Encoding.Latin1.GetBytes(cell);

    private static double? Value(string cell, char mark) => NumberSyntax.Read(Bytes(cell), mark, out _);

    private static bool IsWord(string cell) => NumberSyntax.Classify(Bytes(cell)) == CellKind.Word;

    private static bool NamesRun(string name) =>
        ColumnNames.IsReplication(name) || ColumnNames.IsScenario(name) || ColumnNames.IsSeed(name);

    // The name stands above the cell in a header, or before it as a key.
    private bool IsNamed(string[][] table, int width, int column)
    {
        string name = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(series.Name));
        return table.Any(cells => cells.Length == width
            && (cells[column] == name || (column > 0 && cells[column - 1] == name && !IsWord(cells[column]))));
    }

    private LineLayout? Fit(CellSplitter splitter, string[][] table, int width, int column, char mark)
    {
        List<int> rows = [];
        for (int line = 0; line < table.Length && rows.Count < series.Values.Length; line++)
        {
            if (table[line].Length == width && Value(table[line][column], mark) == series.Values[rows.Count])
                rows.Add(line);
        }

        if (rows.Count < series.Values.Length)
            return null;

        string[] first = table[rows[0]];
        int header = Array.FindLastIndex(table, rows[0], cells => cells.Length == width && IsWord(cells[column]));
        int[] others = [.. Enumerable.Range(0, width).Where(other => other != column)];
        bool markShows = givenMark is not null || splitter.SplitsAtCommas
            || rows.Any(row => table[row][column].AsSpan().ContainsAny('.', ','));
        NumberSyntax.Read(Bytes(first[column]), mark, out string unit);
        LineLayout layout = new(splitter, width, column)
        {
            DecimalMark = markShows ? mark : null,
            Unit = unit,
            NumberColumns = [.. others.Where(other => rows.All(row => Value(table[row][other], mark) is not null))],
            Labels = [.. others.Where(IsLabel).Select(other => (other, Bytes(first[other])))],

            // Above a lone column, a log line cannot be told from a header.
            Header = header >= 0 && (width > 1 || table[header][0] == series.Name) ? lines[header] : null,
        };
        return Reproduces(layout, rows[0]) ? layout : null;

        bool IsLabel(int other) =>
            rows.All(row => table[row][other] == first[other])
            && (IsWord(first[other])
                || (header >= 0 && NamesRun(table[header][other]))
                || (other > 0 && NamesRun(first[other - 1])));
    }

    private bool Reproduces(LineLayout layout, int firstRow)
    {
        try
        {
            return lines.Skip(firstRow)
                .Select(line => layout.Read(line, out double output) == LineKind.Output ? output : double.NaN)
                .Where(double.IsFinite)
                .SequenceEqual(series.Values);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
