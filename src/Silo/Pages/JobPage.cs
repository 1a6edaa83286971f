using Sweep.Application;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>A job's own page. A sweep's has its maps as far as they are known.</summary>
internal static class JobPage
{
    /// <param name="visit">The request.</param>
    /// <param name="id">The job's id.</param>
    /// <param name="sheet">The sheet to draw, counted from 1.</param>
    public static Task<LivePage> GetAsync(Visit visit, string id, int sheet = 1) => LivePage.OrExcuseAsync(async () =>
    {
        StoredJob job = await visit.FindAsync(id);

        // The status comes first, so that the page which says that the job has ended has its last results too.
        JobSummary status = await job.StatusAsync(visit.Aborted);
        JobDigests digests = visit.Service<JobDigests>();
        JobDigest? digest = (await digests.OfAsync(visit.Sweeps, status))[0];
        bool changes = status.State == SweepState.Running || digest is null;
        Html results = default;
        SweepData? data = job is StoredSweep sweep ? await digests.DataAsync(sweep, visit.Aborted) : null;
        if (data is { Outline.HasContours: true })
            results = await MapsAsync(data, data.IndexOfSheet(sheet), visit);
        else if (!changes && job is not StoredSearch)
            results = await visit.InTurnAsync(() => ReportAsync(job, visit));

        Html body = $"""
            <div id="job" data-part>
            {Html.If(digest?.Headline is not null, $"""<p class="lead">{digest?.Headline}</p>""")}
            {JobParts.Progress(status)}{JobParts.Actions(status, visit)}
            </div>
            {LivePage.Part("results", results)}
            <section id="cell" data-url="{LivePage.PartsRoot}/sweeps/{job.Id}/{sheet}" aria-live="polite"></section>
            {LivePage.Part("settings", JobParts.Settings(status, digest))}
            """;
        return new(JobParts.Title(status), body, changes);
    });

    /// <summary>The index of a sheet that an address counts from 1.</summary>
    public static int IndexOfSheet(this SweepData data, int sheet) =>
        (int)Require.Whole(sheet, 1, data.Outline.Sheets.Count, "Sheet") - 1;

    private static async Task<Html> ReportAsync(StoredJob job, Visit visit)
    {
        try
        {
            return Html.Of(await job.ReportAsync(maySearch: false, visit.Aborted));
        }
        catch (Exception error) when (error is IOException or RunFailedException or InvalidInputException)
        {
            // A study that ended with no usable result still has a page, from which to resume or delete it.
            return Controls.Warning(error.Message);
        }
    }

    private static async Task<Html> MapsAsync(SweepData data, int index, Visit visit)
    {
        SheetContours contours = await data.ContoursAsync(index, visit.Aborted);
        SheetFindings found = await data.MapAsync(index, eta: null, visit.Aborted);
        ReportPage maps = new($"The {found.Subject}");
        if (found.Provisional is ( > 0 and long cells, double error))
            maps.Paragraph(Readable.Provisional(cells, error));
        if (found.Capped > 0)
            maps.Warning(SweepFindings.CapWarning(found.Capped));

        maps.Figures(SheetMap.Figures(found, contours, prefix: ""));
        Html sheets = Html.Each(data.Subjects(), (subject, each) => each == index
            ? Html.Of($"""<li aria-current="true"><b>{subject}</b></li>""")
            : Html.Of($"""<li><a id="sheet-{each}" href="?sheet={each + 1}">{subject}</a></li>"""));
        return $"""
            {Html.If(data.Outline.Sheets.Count > 1, $"""<ol class="sheets">{sheets}</ol>""")}
            <h2>{maps.Title}</h2>
            <p>Click a cell, or press Enter, for its stopping times and the level that would deliver.</p>
            {Html.Of(maps)}
            """;
    }
}
