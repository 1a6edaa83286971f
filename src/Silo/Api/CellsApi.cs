using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>The route that exports a sweep's cells, whole or in pages, or a study's results.</summary>
internal static class CellsApi
{
    private static readonly Flag Format = Reply.FormatFlag("The format.", "json", "csv", "parquet");
    private static readonly Flag Contours = new("contours", null, "The points of the contour lines, not the cells.");
    private static readonly Flag Offset = new("offset", "N", "Leave out the first N cells. [default: 0]");

    private static readonly Flag Limit =
        new("limit", "N", "Give at most N cells. If more follow, the Link header has the next page. [default: all]");

    public static IReadOnlyList<Flag> Flags { get; } = [Format, Contours, Offset, Limit];

    public static async Task<IResult> GetAsync(Visit visit, string id)
    {
        (string format, bool contours) = (Reply.Format(visit, Format), visit.Flags.IsOn(Contours));
        CellRange range = new(Whole(Offset, 0) ?? CellRange.All.Offset, Whole(Limit, 1) ?? CellRange.All.Limit);
        StoredJob job = await visit.FindAsync(id);
        if (range != CellRange.All && (contours || job is StoredStudy))
            throw new InvalidInputException("Only a sweep's cells come in pages. Leave out offset and limit.");

        if (job is StoredStudy study)
        {
            return contours
                ? throw StoredStudy.NoContours()
                : await visit.InTurnAsync(() => SendAsync(visit, study, format));
        }

        SweepExport export =
            await (job as StoredSweep ?? throw ((StoredSearch)job).NoGrid()).ExportAsync(contours, visit.Aborted);
        if (range.Limit < export.Cells - range.Offset)
        {
            QueryBuilder next = new(visit.Flags.Pairs.Where(flag => flag.Key != Offset.Key)
                .Append((Offset.Key, $"{range.Offset + range.Limit}"))
                .Select(flag => KeyValuePair.Create(flag.Item1, flag.Item2)));
            visit.Http.Response.Headers.Link = $"<{JobApi.PathOf(job.Id)}/cells{next}>; rel=\"next\"";
        }

        Reply rows = Reply.Rows(
            visit,
            format,
            $"{(contours ? "contours" : "cells")}-{job.Id}",
            (body, chosen) => export.WriteAsync(body, chosen, range, visit.Aborted));
        return format == "parquet" ? await visit.InTurnAsync(rows.SendAsync) : rows;

        long? Whole(Flag flag, long least) =>
            visit.Flags.Text(flag) is { } text ? NumberText.ParseWhole(text, flag.Key, least, int.MaxValue) : null;
    }

    private static async Task<IResult> SendAsync(Visit visit, StoredStudy study, string format)
    {
        using DriveOutcome outcome = await study.OutcomeAsync(visit.Aborted);
        return await Reply.Rows(visit, format, $"{ScenarioExport.FileStem}-{study.Id}", (body, chosen) =>
            new ScenarioExport(outcome.Study).WriteAsync(body, chosen, visit.Aborted)).SendAsync();
    }
}
