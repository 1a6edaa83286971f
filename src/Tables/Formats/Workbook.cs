using System.IO.Compression;
using ExcelDataReader;
using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Excel's workbooks. A formula is read as the value that was saved with it.</summary>
internal static class Workbook
{
    private const int ExcelRows = 1 << 20;
    private const int ExcelColumns = 1 << 14;

    // Styles and themes alone can make a tiny workbook expand more than a large one may.
    private const long FreeExpansion = 10_000_000;

    /// <summary>Whether the stream is a zip archive, as xlsx is, or a compound file, as xls is.</summary>
    public static bool IsOne(Stream stream) => IsZip(stream) || Encodings.Head(stream, 4) is [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The sheet that is named, or else the only visible one with rows of numbers.</summary>
    public static RawTable Read(Stream stream, string source, ReadingOptions options, Action<string> note)
    {
        string? wanted = options.Sheet;
        OrderedDictionary<string, RawTable?> sheets = ReadSheets(stream, source, wanted, options.MaxUnpackedBytes);
        if (wanted is not null)
        {
            return sheets.Values.FirstOrDefault(sheet => sheet is not null)
                ?? throw Spelling.Unknown("sheet", wanted, sheets.Keys);
        }

        ILookup<int, string> byRows =
            sheets.Keys.ToLookup(name => sheets[name] is { } sheet ? RowsWithNumbers(sheet).Take(2).Count() : 0);
        string[] tables = [.. byRows.Contains(2) ? byRows[2] : byRows[1]];
        if (tables is not [string only])
        {
            throw new InvalidInputException(tables.Length == 0
                ? $"No visible sheet of {source} has numbers. Check that it is the right file."
                : $"{source} has numbers in several sheets: {Names(tables)}. "
                    + $"Choose one with {options.Flag("sheet", "NAME")}.");
        }

        if (sheets.Count > 1)
            note($"Skipped the sheets that are hidden or have no table: {Names(sheets.Keys.Except(tables))}.");
        return sheets[only]!;
    }

    private static bool IsZip(Stream stream) =>
        Encodings.Head(stream, 4) is [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6];

    private static IEnumerable<int> RowsWithNumbers(RawTable sheet) =>
        Enumerable.Range(0, sheet.Rows).Where(sheet.HasNumber);

    // Every sheet's name, with its cells if they may be needed.
    private static OrderedDictionary<string, RawTable?> ReadSheets(
        Stream stream, string source, string? wanted, long maxBytes)
    {
        try
        {
            using ZipArchive? archive = IsZip(stream) ? new(stream, ZipArchiveMode.Read, leaveOpen: true) : null;
            if (archive is not null)
            {
                UnsupportedFormats.RefuseArchive(archive, source);
                RequireModestExpansion(archive, stream.Length, source, maxBytes);
            }

            Encodings.RegisterCodePages();
            stream.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            OrderedDictionary<string, RawTable?> sheets = [];
            long cells = 0;
            do
            {
                bool needed = wanted is null
                    ? reader.VisibleState == "visible"
                    : string.Equals(reader.Name, wanted, StringComparison.OrdinalIgnoreCase);
                cells += needed ? (long)reader.RowCount * Math.Max(reader.FieldCount, 1) : 0;
                if (cells > ReadingLimits.Cells || reader.RowCount > ExcelRows || reader.FieldCount > ExcelColumns)
                {
                    throw ReadingLimits.Exceeded(
                        source, ReadingLimits.Cells, "cells, or more rows or columns than Excel has");
                }

                sheets[reader.Name] = needed
                    ? ReadSheet(reader, archive is null ? [] : ErrorCells.In(archive, reader.Name), source)
                    : null;
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // The library reports a damaged file through whatever exception its parsing runs into.
            throw new InvalidInputException(
                $"{source} is damaged, locked with a password, or not an Excel workbook. "
                + "Save it again as xlsx or CSV.", error);
        }
    }

    // The archive's reader stops at each entry's declared length, so the declarations can be trusted.
    private static void RequireModestExpansion(ZipArchive archive, long bytes, string source, long maxBytes)
    {
        long most = Math.Min(maxBytes, FreeExpansion + (ReadingLimits.WorkbookExpansion * bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > most)
            throw ReadingLimits.Exceeded($"Unpacked, {source}", most, "bytes");
    }

    private static RawTable ReadSheet(
        IExcelDataReader reader, Dictionary<(int Row, int Column), string> errors, string source)
    {
        RawTable sheet = new(source, $"sheet {Quoted(reader.Name)}");

        // A label that is merged down several rows, such as a scenario's, belongs to each of them.
        ILookup<int, CellRange> merges = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        Dictionary<int, (string Label, int LastRow)> labels = [];
        for (int row = 0; reader.Read(); row++)
        {
            foreach (CellRange range in merges[row].Where(range => range.FromColumn < reader.FieldCount))
            {
                if (reader.GetValue(range.FromColumn) is string label)
                    labels[range.FromColumn] = (label, range.ToRow);
            }

            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (labels.TryGetValue(column, out (string Label, int LastRow) merged) && row <= merged.LastRow)
                    sheet.Add(merged.Label);
                else
                    sheet.AddValue(reader.GetValue(column) ?? errors.GetValueOrDefault((row, column)));
            }

            sheet.EndRow(row + 1);
        }

        return sheet;
    }
}
