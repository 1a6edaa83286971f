using Sweep.Application;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Jobs' statuses on the terminal.</summary>
internal static class StatusText
{
    public static string Of(SweepState state) => state.ToString().ToLowerInvariant();

    /// <summary>"4,410 cells: 4,000 computed, 410 reused, 0 failed".</summary>
    public static string Counts(JobSummary job) =>
        $"{NumberText.Count(job.Total, job.Kind.Part())}: {NumberText.Count(job.Computed)} computed, "
        + $"{NumberText.Count(job.Reused)} reused, {NumberText.Count(job.Failed)} failed";

    /// <summary>Shows a job's progress for as long as <paramref name="follow"/> reports it.</summary>
    public static async Task<JobSummary> WithProgressAsync(Func<Action<JobSummary>, Task<JobSummary>> follow)
    {
        using ProgressDisplay cells = new("cells"), scenarios = new("scenarios");
        bool isShown = false;
        return await follow(job =>
        {
            string?[] notes = [Readable.Paths(job.Paths, job.PlannedPaths), Runs(job),
                job.Failed > 0 ? $"{NumberText.Count(job.Failed)} failed" : null];
            string? note = notes.OfType<string>().ToArray() is [_, ..] known ? string.Join(", ", known) : null;
            ProgressDisplay progress = job.Kind == JobKind.Study ? scenarios : cells;

            // One cell gets progress only if it takes a while, and then to its end.
            if (isShown |= job.Total > 1 || job is { State: SweepState.Running, Progress: > 0 })
            {
                progress.Report(
                    job.Finished, job.Kind == JobKind.Search ? 0 : job.Total, job.Progress, note, job.SecondsLeft);
            }
        });
    }

    public static void PrintTable(IEnumerable<JobSummary> jobs) => TextTable.Print(
        ["Id", "State", "Done", "Cells", "Failed", "Started", "Owner", "Sweep"],
        jobs.Select(job => (string[])
        [
            job.Id,
            Of(job.State) + (job.State == SweepState.Completed ? "" : $", {Math.Floor(100 * job.Progress)}%"),
            NumberText.Count(job.Finished),
            job.Kind == JobKind.Search && job.State != SweepState.Completed ? "" : NumberText.Count(job.Total),
            job.Failed > 0 ? NumberText.Count(job.Failed) : "",
            Local(job.StartedAt),
            job.Owner + (job.Submitters.Count > 1 ? $" +{job.Submitters.Count - 1}" : ""),
            job.Title ?? job.Subject,
        ]));

    public static async Task PrintAsync(JobSummary job, bool json, CancellationToken cancellation)
    {
        if (json)
        {
            await JsonOutput.WriteAsync(job, cancellation);
            return;
        }

        string left = job.SecondsLeft is { } seconds ? $", about {Duration.Text(seconds)} left" : "";
        string share = job.State == SweepState.Completed ? "" : $", {Math.Floor(100 * job.Progress)}% done{left}";
        string by = job.CancelledBy is { } user ? $" by {user}" : "";
        (string Name, string? Value)[] lines =
        [
            ($"{job.Kind}", job.Id),
            ("Title", job.Title),
            ("Subject", job.Subject),
            ("State", Of(job.State) + by + share),
            .. job.Submitters.Select((each, i) =>
                (i == 0 ? "Owner" : "Also for", (string?)$"{each.Name}, {Local(each.At.UtcDateTime)}")),
            ("Started", Local(job.StartedAt)),
            ("Duration", Duration.Text(job.Seconds) + (job.State == SweepState.Running ? " so far" : "")),
            ("Work", Counts(job)),
            ("Paths", Readable.Paths(job.Paths, job.PlannedPaths)),
            ("Runs", job.Runs is { } runs ? NumberText.Count(runs) : null),
            ("Error", job.Error),
            .. (job.Settings ?? new Dictionary<string, string[]>())
                .Where(setting => setting.Key != "title")
                .SelectMany(setting => setting.Value.Select(value => $"{setting.Key} {value}"))
                .Select((setting, i) => (i == 0 ? "Settings" : "", (string?)setting)),
            ("Command", job.Command),
        ];
        foreach ((string name, string? value) in lines.Where(line => line.Value is not null))
            Terminal.Line($"{name,-8} {Terminal.Safe(value!)}");
    }

    /// <summary>"2 sweeps and 1 search, 4,410 cells and 1 sample (about 0.6 MB)", and what stays.</summary>
    public static string Of(Deletion deletion)
    {
        IEnumerable<string> jobs = deletion.Jobs.CountBy(job => job.Kind).Select(
            each => $"{NumberText.Count(each.Value)} {(each.Value == 1 ? each.Key.Noun() : each.Key.Plural())}");
        string[] samples = deletion.Samples > 0 ? [NumberText.Count(deletion.Samples, "sample")] : [];
        string[] runs = deletion.Runs > 0 ? [NumberText.Count(deletion.Runs, "run")] : [];
        string kept =
            deletion.Kept > 0 ? $" Other jobs hold {NumberText.Count(deletion.Kept, "cell")} more, which stay." : "";
        return $"{string.Join(", ", [.. jobs, NumberText.Count(deletion.Cells, "cell"), .. samples, .. runs])} "
            + $"(about {Readable.Number(deletion.Bytes / 1e6, 2)} MB).{kept}";
    }

    private static string? Runs(JobSummary job) => job.Runs is { } runs ? NumberText.Count(runs, "run") : null;

    private static string Local(DateTime time) => $"{time.ToLocalTime():yyyy-MM-dd HH:mm}";
}
