using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Recognises a file's format by its content, and has that format's reader turn it into cells.</summary>
internal static class FileFormats
{
    public static RawTable Read(Stream stream, string source, ReadingOptions options, Action<string> note)
    {
        using Stream? unpacked = Gzip.TryUnpack(stream, source, options.MaxUnpackedBytes);
        stream = unpacked ?? stream;
        UnsupportedFormats.RefuseBinary(stream, source);
        if (Workbook.IsOne(stream))
            return Rearranged(Workbook.Read(stream, source, options, note), options, note);

        RawTable? binary = ParquetTable.TryRead(stream, source, options.MaxUnpackedBytes, note)
            ?? NumpyArray.TryRead(stream, source, options);
        if (binary is not null)
            return options.Sheet is null ? binary : throw NoSheets(source, options);

        string remedy = $"Name its encoding, as in {options.Flag("encoding", "windows-1251")}";
        TextFile text = TextFile.Decode(stream, source, options.Encoding, remedy, note);
        UnsupportedFormats.RefuseText(text);
        if (options.Separator is null && JsonFile.TryRead(text, options, note) is { } json)
            return json;
        if (options.Sheet is not null)
            throw NoSheets(source, options);

        return GromacsXvg.TryRead(text)
            ?? LammpsLog.TryRead(text, options, note)
            ?? Rearranged(DelimitedText.Read(RequotedLines.Unquote(text, note), options), options, note);
    }

    // Some programs write their own arrangement of cells, which survives being saved from a spreadsheet.
    private static RawTable Rearranged(RawTable raw, ReadingOptions options, Action<string> note) =>
        DriveJournal.TryRead(raw)
        ?? NetLogoSpreadsheet.TryRead(raw)
        ?? OmnetRecords.TryRead(raw, options, note)
        ?? OmnetVectors.TryRead(raw, options)
        ?? StackedHeader.TryRead(raw, note)
        ?? raw;

    private static InvalidInputException NoSheets(string source, ReadingOptions options) =>
        new($"{source} is not a workbook, so it has no sheets. Leave out {options.Flag("sheet", options.Sheet!)}.");
}
