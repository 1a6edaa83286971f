using System.Globalization;

namespace Sweep.Reports;

/// <summary>Rows as CSV in UTF-8, with a header, numbers in full and an empty field for null.</summary>
internal static class CsvFile
{
    public static async Task WriteAsync<TRow>(
        Stream output, IAsyncEnumerable<TRow> rows, CancellationToken cancellation, RowField[]? fields = null)
    {
        fields ??= RowField.Of<TRow>();
        await using StreamWriter writer = new(output, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        await writer.WriteLineAsync(string.Join(',', fields.Select(field => Csv.Field(field.Name))));
        await foreach (TRow row in rows.WithCancellation(cancellation))
            await writer.WriteLineAsync(string.Join(',', fields.Select(field => Text(field.Read(row)))));
    }

    private static string Text(object? value) => value switch
    {
        null => "",
        double number => Csv.Field(number),
        long whole => whole.ToString(CultureInfo.InvariantCulture),
        _ => Csv.Field((string)value),
    };
}
