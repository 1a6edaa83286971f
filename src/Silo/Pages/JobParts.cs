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
        Html bar = $"""<progress value="{job.Progress:0.###}" aria-label="Progress"></progress>""";
        return $"""
            {Html.If(job.State != SweepState.Completed, bar)}
            <p class="counts"><span class="state">{job.State}</span>{left}.{paths}
            {NumberText.Count(job.Finished)} of {NumberText.Count(job.Total, job.Kind.Part())}:
            {NumberText.Count(job.Computed)} computed, {NumberText.Count(job.Reused)} reused,
            {NumberText.Count(job.Failed)} failed.
            {job.Kind} <code>{job.Id}</code>, started {job.StartedAt:yyyy-MM-dd HH:mm} UTC{owner}.</p>
            {Controls.Warning(job.Error)}
            """;
    }

    /// <summary>The downloads and, for a user who may make changes, the buttons.</summary>
    public static Html Actions(JobSummary job, Visit visit)
    {
        bool mayChange = visit.WhyReadOnly is null;
        bool isRunning = job.State == SweepState.Running, isCompleted = job.State == SweepState.Completed;
        bool canResume = !isRunning && (!isCompleted || job.Failed > 0);
        bool hasCells = job.Kind != JobKind.Search, hasReport = hasCells || (mayChange && isCompleted);
        return $"""
            <p class="actions">
            {Html.If(hasReport, Download(job, "Report", "/report"))}
            {Html.If(hasCells, Download(job, "CSV", "/cells?format=csv"))}
            {Html.If(hasCells, Download(job, "Parquet", "/cells?format=parquet"))}
            {Html.If(mayChange && isRunning, Button(job, "Cancel", "POST", "/cancel"))}
            {Html.If(mayChange && canResume, Button(job, "Resume", "POST", "/resume"))}
            {Html.If(mayChange && !isRunning, Button(job, "Delete", "DELETE", ""))}
            </p>
            """;
    }

    public static Html Settings(JobSummary job, JobDigest? digest)
    {
        if (digest?.Described is not { Settings: { } settings, Command: { } command })
            return default;

        Html list = Html.Each(settings, each => $"<dt>{each.Key}</dt><dd>{string.Join("; ", each.Value)}</dd>");
        return $"""
            <details id="settings-{job.Id}"><summary id="summary-{job.Id}">Settings</summary><dl>{list}</dl></details>
            {Controls.Command(command)}
            """;
    }

    private static Html Download(JobSummary job, string label, string route) =>
        $"""<a id="{label}-{job.Id}" href="{JobApi.PathOf(job.Id)}{route}" data-download>{label}</a>""";

    private static Html Button(JobSummary job, string label, string method, string route) =>
        $"""
        <button type="button" id="{label}-{job.Id}" data-method="{method}" data-url="{JobApi.PathOf(job.Id)}{route}"
          data-job="{Title(job)}">{label}</button>
        """;
}
