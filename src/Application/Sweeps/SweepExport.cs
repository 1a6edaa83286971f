using Sweep.Reports;

namespace Sweep.Application;

/// <summary>The forms in which rows can be exported.</summary>
internal enum ExportFormat
{
    Csv,
    Json,
    Parquet,
}

/// <summary>Some of a sweep's cells, which are numbered from 0 through all its sheets.</summary>
internal sealed record CellRange(long Offset, long Limit)
{
    public static CellRange All { get; } = new(0, long.MaxValue);
}

/// <summary>A sweep's cells or contour lines, ready to be written.</summary>
internal sealed class SweepExport(SweepData data, bool contours)
{
    /// <summary>The number of cells in the whole sweep.</summary>
    public long Cells => data.Outline.Cells;

    /// <summary>Writes all the contours, or else the cells in the range.</summary>
    public Task WriteAsync(Stream output, ExportFormat format, CellRange range, CancellationToken cancellation)
    {
        string id = data.Outline.Id;
        return contours ? Write(data.ContourPoints(cancellation), rows => new ContoursJson(id, rows))
            : data.HasRisks ? Write(data.Risks(cancellation, range), rows => new CellsJson<RiskRow>(id, rows))
            : Write(data.Coverages(cancellation, range), rows => new CellsJson<CellRow>(id, rows));

        Task Write<TRow>(IAsyncEnumerable<TRow> rows, Func<IAsyncEnumerable<TRow>, object> document) => format switch
        {
            ExportFormat.Csv => CsvFile.WriteAsync(output, rows, cancellation),
            ExportFormat.Parquet => ParquetFile.WriteAsync(output, rows, cancellation),
            _ => ResultJson.WriteAsync(output, document(rows), cancellation),
        };
    }
}
