using Parquet;
using Parquet.Schema;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>A Parquet file's columns of numbers, text, dates, and true and false.</summary>
internal static class ParquetTable
{
    public static RawTable? TryRead(Stream stream, string source, long maxBytes, Action<string> note)
    {
        // A table of text may begin with a column named PAR1, but no control byte follows.
        byte[] head = Encodings.Head(stream, 5);
        if (head is not [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13)])
            return null;

        try
        {
            // The library has only asynchronous calls. On the pool they cannot wait for the caller's own thread.
            return Task.Run(() => ReadAsync(stream, source, maxBytes, note)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // The library reports a damaged file through whatever exception its parsing runs into.
            throw new InvalidInputException(
                $"{source} is a Parquet file that is damaged, cut short, or encoded in a way that Sweep cannot read. "
                + "Save it again as Parquet or CSV.", error);
        }
    }

    private static async Task<RawTable> ReadAsync(Stream stream, string source, long maxBytes, Action<string> note)
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream, leaveStreamOpen: true);
        DataField[] fields = [.. reader.Schema.DataFields.Where(field => field.MaxRepetitionLevel == 0)];
        RequireWithinLimits(reader, fields.Length, source, maxBytes);

        string[] lists = [.. reader.Schema.DataFields.Except(fields).Select(field => field.Path.FirstPart!).Distinct()];
        if (lists.Length > 0)
            note($"Skipped {Wording.Names(lists)}: a list in each row.");

        RawTable raw =
            new(source, "Parquet") { Names = [.. fields.Select(field => string.Join('.', field.Path.ToList()))] };
        for (int index = 0, line = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            List<Func<int, object?>> columns = [];
            foreach (DataField field in fields)
                columns.Add(await ReadColumnAsync(group, field));
            for (int row = 0; row < group.RowCount; row++)
            {
                columns.ForEach(column => raw.AddValue(column(row) ?? "NA"));
                raw.EndRow(++line);
            }
        }

        return raw;
    }

    // The sizes that the file declares are checked before anything is unpacked.
    private static void RequireWithinLimits(ParquetReader reader, int columns, string source, long maxBytes)
    {
        long maxCells = ReadingLimits.Cells * maxBytes / ReadingLimits.FileBytes;
        List<Parquet.Meta.RowGroup> groups = reader.Metadata!.RowGroups;
        if (groups.Sum(group => Math.Abs((double)group.NumRows)) * Math.Max(columns, 1) > maxCells)
            throw ReadingLimits.Exceeded(source, maxCells, "cells");
        if (groups.SelectMany(group => group.Columns).Sum(chunk => (double)(chunk.MetaData?.TotalUncompressedSize ?? 0))
            > maxBytes)
            throw ReadingLimits.Exceeded($"Unpacked, {source}", maxBytes, "bytes");
    }

    private static async Task<Func<int, object?>> ReadColumnAsync(ParquetRowGroupReader group, DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            string?[] texts = new string?[group.RowCount];
            await group.ReadAsync(field, texts.AsMemory());
            return row => texts[row];
        }

        return await (Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => ReadValuesAsync<double>(group, field),
            TypeCode.Single => ReadValuesAsync<float>(group, field),
            TypeCode.Decimal => ReadValuesAsync<decimal>(group, field),
            TypeCode.Int64 => ReadValuesAsync<long>(group, field),
            TypeCode.UInt64 => ReadValuesAsync<ulong>(group, field),
            TypeCode.Int32 => ReadValuesAsync<int>(group, field),
            TypeCode.UInt32 => ReadValuesAsync<uint>(group, field),
            TypeCode.Int16 => ReadValuesAsync<short>(group, field),
            TypeCode.UInt16 => ReadValuesAsync<ushort>(group, field),
            TypeCode.SByte => ReadValuesAsync<sbyte>(group, field),
            TypeCode.Byte => ReadValuesAsync<byte>(group, field),
            TypeCode.Boolean => ReadValuesAsync<bool>(group, field),
            TypeCode.DateTime => ReadValuesAsync<DateTime>(group, field),

            // Bytes, times of day and the like are shown by the name of their type, and are skipped as text.
            _ => Task.FromResult<Func<int, object?>>(_ => field.ClrType.Name),
        });
    }

    private static async Task<Func<int, object?>> ReadValuesAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.MaxDefinitionLevel == 0)
        {
            T[] required = new T[group.RowCount];
            await group.ReadAsync<T>(field, required.AsMemory());
            return row => required[row];
        }

        T?[] values = new T?[group.RowCount];
        await group.ReadAsync<T>(field, values.AsMemory());
        return row => values[row];
    }
}
