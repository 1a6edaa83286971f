using Microsoft.AspNetCore.Http;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>The routes that start, follow and end stored jobs.</summary>
internal static class JobApi
{
    public static Flag Watch { get; } = new("watch", null, "Answer only once the run has ended.");

    public static string PathOf(string id) => $"{ApiRoutes.V1}/sweeps/{id}";

    public static async Task<Reply> ListAsync(Visit visit) =>
        Reply.Json(visit, await visit.Sweeps.ListAsync(FilterFlags.Read(visit.Flags, visit.Venue.User), visit.Aborted));

    public static async Task<Reply> SubmitAsync(Visit visit)
    {
        Experiment experiment = await ReadExperimentAsync(visit);
        experiment.Announce(visit.Notices);
        if (experiment.Out is not null)
            visit.Notices.Message("The server writes no files, so it ignores 'out'. Fetch the sweep's report.");

        StoredSweep sweep = await visit.Sweeps.SubmitAsync(experiment.Submission, visit.Aborted);
        if (await sweep.SearchesAsync(visit.Aborted) is { } searches)
            await visit.Sweeps.SubmitAsync(searches, visit.Aborted);

        visit.Http.Response.Headers.Location = PathOf(sweep.Id);
        return Reply.Json(visit, await sweep.StatusAsync(visit.Aborted), StatusCodes.Status202Accepted);
    }

    /// <summary>The experiment in a request's body, with the flags of its query.</summary>
    public static Task<Experiment> ReadExperimentAsync(Visit visit)
    {
        Dictionary<string, ExperimentValue> flags = visit.Flags.Entries(Experiment.Keys);
        return visit.WithExperimentAsync((body, readModel) => Task.FromResult(new Experiment(body, flags, readModel)));
    }

    public static async Task<Reply> StatusAsync(Visit visit, string id)
    {
        bool watch = visit.Flags.IsOn(Watch);
        StoredJob job = await visit.FindAsync(id);
        JobSummary status = await (watch ? job.WatchAsync(null, visit.Aborted) : job.StatusAsync(visit.Aborted));
        return Reply.Json(visit, await job.WithSettingsAsync(status, visit.Aborted));
    }

    public static async Task<Reply> CancelAsync(Visit visit, string id) =>
        Reply.Json(visit, await (await visit.FindAsync(id)).CancelAsync(visit.Aborted));

    public static async Task<Reply> ResumeAsync(Visit visit, string id) =>
        Reply.Json(visit, await (await visit.FindAsync(id)).ResumeAsync(visit.Aborted), StatusCodes.Status202Accepted);

    public static async Task<Reply> DeleteAsync(Visit visit, string id)
    {
        StoredJob job = await visit.FindAsync(id);
        try
        {
            // A client that leaves does not cut the deletion short.
            return Reply.Json(visit, await visit.Sweeps.Housekeeping.DeleteAsync([job.Id], CancellationToken.None));
        }
        catch (InvalidInputException running)
        {
            throw new BadHttpRequestException(running.Message, StatusCodes.Status409Conflict, running);
        }
    }

    public static async Task<Reply> ReportAsync(Visit visit, string id)
    {
        StoredJob job = await visit.FindAsync(id);
        return await visit.InTurnAsync(async () => Reply.Report(
            visit, await job.ReportAsync(maySearch: visit.WhyReadOnly is null, visit.Aborted), $"report-{job.Id}"));
    }
}
