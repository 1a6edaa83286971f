using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Sweep.Application;
using Sweep.Reports;

namespace Sweep.Silo;

/// <summary>The routes of the HTTP API, each with its flags and what the OpenAPI document says of it.</summary>
internal static class ApiRoutes
{
    public const string Root = "/api", V1 = Root + "/v1";

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        RouteGroupBuilder api = routes.MapGroup(V1).WithTags("Sweep");
        api.MapPost("/check", AnalysisApi.CheckAsync)
            .Describe<StudyJson>("check", "Say whether a file's replications are enough, as `sweep check` does.")
            .WithFlags([.. CheckRequest.Flags, AnalysisApi.CheckFormat])
            .WithMetadata(RequestBody.File);
        api.MapPost("/steady", AnalysisApi.SteadyAsync)
            .Describe<SteadyResult>("steady", "Say whether one long run is long enough, as `sweep steady` does.")
            .WithFlags([.. SteadyFlags.All, AnalysisApi.SteadyFormat])
            .WithMetadata(RequestBody.File);
        api.MapPost("/optimize", AnalysisApi.OptimizeAsync)
            .Describe<OptimizeJson>("optimize", "Find the level that delivers a coverage, as `sweep optimize` does.")
            .Produces<JobList>(StatusCodes.Status202Accepted)
            .WithFlags([.. CaseFlags.ForOptimize, AnalysisApi.Detach])
            .WithMetadata(RequestBody.Experiment);

        api.MapGet("/sweeps", JobApi.ListAsync)
            .Describe<JobList>("list", "List the sweeps, searches and studies, the latest first.")
            .WithFlags(FilterFlags.ForList);
        api.MapPost("/sweeps", JobApi.SubmitAsync)
            .Describe<JobSummary>("run", "Start a sweep, and get its status at once.", StatusCodes.Status202Accepted)
            .WithFlags(CaseFlags.ForRun)
            .WithMetadata(RequestBody.Experiment);

        RouteGroupBuilder job = api.MapGroup("/sweeps/{id}");
        job.MapGet("", JobApi.StatusAsync)
            .Describe<JobSummary>("status", "A job's status, its settings, and a command that repeats it.")
            .WithFlags(JobApi.Watch);
        job.MapDelete("", JobApi.DeleteAsync)
            .Describe<Deletion>("delete", "Delete a job that is not running, with the results that no other holds.");
        job.MapPost("/cancel", JobApi.CancelAsync)
            .Describe<JobSummary>("cancel", "Stop a job. Its results stay in the store.");
        job.MapPost("/resume", JobApi.ResumeAsync)
            .Describe<JobSummary>(
                "resume", "Go on with a job, and try again what failed.", StatusCodes.Status202Accepted);
        job.MapGet("/cells", CellsApi.GetAsync)
            .Describe<CellsJson<CellRow>>(
                "export", "A sweep's cells or contours, or a study's results, as `sweep export` gives them.")
            .WithFlags(CellsApi.Flags);
        job.MapGet("/report", JobApi.ReportAsync)
            .Describe<string>("report", "A job's report, as one HTML file.", contentType: "text/html");
    }

    private static RouteHandlerBuilder Describe<TResult>(
        this RouteHandlerBuilder route,
        string name,
        string summary,
        int status = StatusCodes.Status200OK,
        string? contentType = null) =>
        route.WithName(name).WithSummary(summary)
            .Produces<TResult>(status, contentType)
            .Produces<ProblemDetails>(StatusCodes.Status400BadRequest, Problems.ContentType);
}
