using Microsoft.AspNetCore.Http;
using Sweep.Application;

namespace Sweep.Silo;

/// <summary>The routes that answer a question: <c>check</c>, <c>steady</c> and <c>optimize</c>.</summary>
internal static class AnalysisApi
{
    public static Flag CheckFormat { get; } = Reply.FormatFlag(
        "The result, its report, or a row for each measure of each scenario.", "json", "html", "csv", "parquet");

    public static Flag SteadyFormat { get; } = Reply.FormatFlag("The result, or its report.", "json", "html");

    public static Flag Detach { get; } =
        new("detach", null, "Return the searches' statuses at once, and not their answers.");

    public static Task<IResult> CheckAsync(Visit visit)
    {
        (CheckRequest request, string format) = (CheckRequest.Read(visit.Flags), Reply.Format(visit, CheckFormat));
        return visit.WithFileAsync(async file =>
        {
            StudyOutcome outcome = await ReplicationCheck.RunAsync(request, file, visit.Notices);
            outcome.WarnBesideJson(visit.Notices);
            return await (format switch
            {
                "json" => Reply.Json(visit, outcome.ToJson()),
                "html" => Reply.Report(visit, outcome.ToPage(), "report"),
                _ => Reply.Rows(visit, format, ScenarioExport.FileStem, (body, chosen) =>
                    new ScenarioExport(outcome).WriteAsync(body, chosen, visit.Aborted)),
            }).SendAsync();
        });
    }

    public static Task<Reply> SteadyAsync(Visit visit)
    {
        bool isReport = Reply.Format(visit, SteadyFormat) == "html";
        SteadyRequest request = SteadyFlags.Read(visit.Flags, isReport);
        return visit.WithFileAsync(file =>
        {
            SteadyOutcome outcome = SteadyAnalysis.Run(request, file, visit.Notices, visit.Aborted);
            return Task.FromResult(
                isReport ? Reply.Report(visit, outcome.ToPage(), "report") : Reply.Json(visit, outcome.ToResult()));
        });
    }

    public static async Task<Reply> OptimizeAsync(Visit visit)
    {
        bool detach = visit.Flags.IsOn(Detach);
        Dictionary<string, ExperimentValue> flags = visit.Flags.Entries(OptimizeSettings.Keys);
        OptimizeSettings settings = await visit.WithExperimentAsync((body, readModel) => Task.FromResult(
            new OptimizeSettings(CaseSettings.Merge(body, OptimizeSettings.Keys, flags), readModel)));
        settings.Announce(visit.Notices);
        if (!detach)
        {
            return Reply.Json(
                visit, (await visit.Sweeps.OptimizeAsync(settings.Request, null, visit.Aborted)).ToJson());
        }

        StoredSearch[] searches = await visit.Sweeps.SubmitAsync(settings.Request, visit.Aborted);
        return Reply.Json(visit, await JobList.OfAsync(searches, visit.Aborted), StatusCodes.Status202Accepted);
    }
}
