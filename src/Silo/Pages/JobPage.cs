using Microsoft.AspNetCore.Http;
using Sweep.Application;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>A job's own page. A sweep's has its maps as far as they are known, and a close look at any cell.</summary>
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
        Html results = job is StoredSweep sweep && await digests.DataAsync(sweep, visit.Aborted) is { Outline.HasContours: true } data
            ? await MapsAsync(data, (int)Require.Whole(sheet, 1, data.Outline.Sheets.Count, "Sheet") - 1, visit)
            : changes || job is StoredSearch ? default
            : await visit.InTurnAsync(() => ReportAsync(job, visit));
        Html body = $"""
            <div id="job" data-part>
            {Html.If(digest?.Headline is not null, $"""<p class="lead">{digest?.Headline}</p>""")}
            {JobParts.Progress(status)}{JobParts.Actions(status, visit)}
            </div>
            <div id="results" data-part>{results}</div>
            <section id="cell" data-url="{LivePage.Parts}/sweeps/{job.Id}/cell?sheet={sheet}" aria-live="polite"></section>
            <div id="settings" data-part>{JobParts.Settings(status, digest)}</div>
            """;
        return new(JobParts.Title(status), body, changes);
    });

    /// <summary>The part of the page that a click on a map asks for.</summary>
    public static async Task<IResult> CellAsync(Visit visit, string id, int sheet, double eta, double delta)
    {
        SweepData data = await visit.Service<JobDigests>().DataAsync(visit.Sweeps.OpenSweep(id), visit.Aborted);
        int index = (int)Require.Whole(sheet, 1, data.Outline.Sheets.Count, "Sheet") - 1;
        if (!data.Outline.Sheets[index].Case.HasEtaAndDelta)
            throw new InvalidInputException("This sweep is not over η and δ, so it has no map.");

        return await visit.InTurnAsync(async () =>
        {
            SheetFindings found = await data.MapAsync(index, eta, visit.Aborted);
            Outcome cell = found.At(eta, delta) ?? throw new InvalidInputException(
                "This cell has no result: it is still waiting, has failed, or has reached the cap on observations.");
            (ReportPage page, IEnumerable<string> commands) = await CellInspection.RunAsync(found, cell, visit.Aborted);
            return LivePage.Fragment($"""
                <section id="cell" data-part><h2>{page.Title}</h2><p class="lead">{page.Finding}</p>{Html.Of(page)}
                {Html.Each(commands, command => Controls.Command(command + visit.Venue.Flags))}</section>
                """);
        });
    }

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
        return $"""
            {Html.If(data.Outline.Sheets.Count > 1, $"""
                <ol class="sheets">{Html.Each(data.Subjects().Index(), each => each.Index == index
                    ? Html.Of($"""<li aria-current="true"><b>{each.Item}</b></li>""")
                    : Html.Of($"""<li><a id="sheet-{each.Index}" href="?sheet={each.Index + 1}">{each.Item}</a></li>"""))}</ol>
                """)}
            <h2>{maps.Title}</h2>
            <p>Click a cell, or press Enter, and its stopping times and the level that would deliver appear below the maps.</p>
            {Html.Of(maps)}
            """;
    }
}
