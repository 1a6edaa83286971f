using Microsoft.AspNetCore.Http;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// What a click on a map shows. The level comes in a second answer, since it can take far longer than the rest.
/// </summary>
internal static class CellPanel
{
    public static Task<IResult> TimesAsync(Visit visit, string id, int sheet, double eta, double delta) =>
        InspectAsync(visit, id, sheet, new(eta, delta), inspection =>
        {
            (ReportPage page, string command) = inspection.StoppingTimes(visit.Aborted);
            return Task.FromResult(LivePage.Part("cell", $"""
                <h2>{page.Title}</h2>
                <p class="lead">{page.Finding}</p>
                <div id="level"><p>Searching for the level that would deliver…</p></div>
                {Html.Of(page)}
                {Controls.Command(command + visit.Venue.Flags)}
                """));
        });

    public static Task<IResult> LevelAsync(Visit visit, string id, int sheet, double eta, double delta) =>
        InspectAsync(visit, id, sheet, new(eta, delta), async inspection =>
        {
            (string answer, string command) = await inspection.LevelAsync(CellInspection.MaxWait, visit.Aborted);
            return LivePage.Part("level", $"<p>{answer}</p>{Controls.Command(command + visit.Venue.Flags)}");
        });

    private static async Task<IResult> InspectAsync(
        Visit visit, string id, int sheet, RulePoint point, Func<CellInspection, Task<Html>> render)
    {
        SweepData data = await visit.Service<JobDigests>().DataAsync(visit.Sweeps.OpenSweep(id), visit.Aborted);
        int index = data.IndexOfSheet(sheet);
        if (!data.Outline.Sheets[index].Case.HasEtaAndDelta)
            throw new InvalidInputException("This sweep is not over η and δ, so it has no map.");

        return await visit.InTurnAsync(async () =>
        {
            SheetFindings found = await data.MapAsync(index, point.Eta, visit.Aborted);
            Outcome cell = found.At(point.Eta, point.Delta) ?? throw new InvalidInputException(
                "This cell has no result: it is still waiting, has failed, or has reached the cap on observations.");
            return LivePage.Fragment(await render(new(found, cell)));
        });
    }
}
