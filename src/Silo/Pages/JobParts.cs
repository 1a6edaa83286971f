using Sweep.Application;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>What the list and a job's own page both show of it.</summary>
internal static class JobParts
{
    public static string Title(JobSummary job) => job.Title ?? job.Subject;

    public static Html Progress(JobSummary job)
    {
        string left = job.SecondsLeft is { } seconds ? $", about {Duration.Text(seconds)} left" : "";
        string paths = Readable.Paths(job.Paths, job.PlannedPaths) is { } walked ? $" {walked}." : "";
        string owner = job.Owner is null ? "" : $" by {job.Owner}";
        return $"""
            {Html.If(job.State != SweepState.Completed, $"""<progress value="{job.Progress:0.###}" aria-label="Progress"></progress>""")}
            <p class="counts"><span class="state">{job.State}</span>{left}.{paths}
            {NumberText.Count(job.Finished)} of {Readable.Count(job.Total, job.Kind.Part())}:
            {NumberText.Count(job.Computed)} computed, {NumberText.Count(job.Reused)} reused, {NumberText.Count(job.Failed)} failed.
            {job.Kind} <code>{job.Id}</code>, started {job.StartedAt:yyyy-MM-dd HH:mm} UTC{owner}.</p>
            {Controls.Warning(job.Error)}
            """;
    }

    /// <summary>The downloads and, for a user who may make changes, the buttons.</summary>
    public static Html Actions(JobSummary job, Visit visit)
    {
        string path = JobApi.PathOf(job.Id);
        bool mayChange = visit.WhyReadOnly is null, isRunning = job.State == SweepState.Running;
        Html Download(string label, string route) => $"""<a id="{label.Replace(' ', '-')}-{job.Id}" href="{path}/{route}" data-download>{label}</a>""";
        Html Button(string label, string method, string route) =>
            Html.If(mayChange, $"""<button type="button" id="{label}-{job.Id}" data-method="{method}" data-url="{path}{route}" data-job="{Title(job)}">{label}</button>""");
        return $"""
            <p class="actions">
            {Html.If(job.Kind != JobKind.Search || (mayChange && job.State == SweepState.Completed), Download("Report", "report"))}
            {Html.If(job.Kind != JobKind.Search, $"{Download("CSV", "cells?format=csv")}{Download("Parquet", "cells?format=parquet")}")}
            {Html.If(isRunning, Button("Cancel", "POST", "/cancel"))}
            {Html.If(!isRunning && (job.State != SweepState.Completed || job.Failed > 0), Button("Resume", "POST", "/resume"))}
            {Html.If(!isRunning, Button("Delete", "DELETE", ""))}
            </p>
            """;
    }

    public static Html Settings(JobSummary job, JobDigest? digest) => digest?.Described is not { } described ? default :
        Html.Of($"""
            <details id="settings-{job.Id}"><summary id="summary-{job.Id}">Settings</summary><dl>{Html.Each(
                described.Settings!, setting => $"<dt>{setting.Key}</dt><dd>{string.Join("; ", setting.Value)}</dd>")}</dl></details>
            {Controls.Command(described.Command!)}
            """);
}
