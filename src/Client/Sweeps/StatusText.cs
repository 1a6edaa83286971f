using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The status of a sweep, for people and as JSON.</summary>
internal static class StatusText
{
    public static string Of(SweepState state) => state.ToString().ToLowerInvariant();

    /// <summary>"4,410 cells: 4,000 computed, 410 reused, 0 failed".</summary>
    public static string Counts(SweepStatus status) =>
        $"{Readable.Count(status.Cells, "cell")}: {NumberText.Count(status.Computed)} computed, "
        + $"{NumberText.Count(status.Reused)} reused, {NumberText.Count(status.Failed)} failed";

    /// <summary>Ends a run with its counts and the path of its report, if any, and returns the exit status.</summary>
    public static int Conclude(SweepStatus end, string? report, bool json)
    {
        Action<string> say = json ? Terminal.Message : Terminal.Line;
        if (!json)
            say($"Sweep {end.Id}, {Counts(end)}.");
        if (report is not null)
            say($"Report: {report}");

        return end.Failed == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    public static string Started(SweepStatus status) => $"{status.StartedAt.ToLocalTime():yyyy-MM-dd HH:mm}";

    public static object Json(SweepStatus status) => new
    {
        status.Id,
        status.Title,
        status.Subject,
        State = Of(status.State),
        Total = status.Cells,
        status.Computed,
        status.Reused,
        status.Failed,
        status.Progress,
        status.SecondsLeft,
        StartedAt = status.StartedAt.UtcDateTime,
        UpdatedAt = status.UpdatedAt.UtcDateTime,
        status.Error,
    };

    public static async Task PrintAsync(SweepStatus status, bool json, CancellationToken cancellation)
    {
        if (json)
        {
            await JsonOutput.WriteAsync(Json(status), cancellation);
            return;
        }

        string left = status.SecondsLeft is { } seconds ? $", about {Duration.Text(seconds)} left" : "";
        string share = status.State == SweepState.Completed ? "" : $", {Math.Floor(100 * status.Progress)}% done{left}";
        (string Name, string? Value)[] lines =
        [
            ("Sweep", status.Id),
            ("Title", status.Title),
            ("Subject", status.Subject),
            ("State", Of(status.State) + share),
            ("Started", Started(status)),
            ("Work", Counts(status)),
            ("Error", status.Error),
        ];
        foreach ((string name, string? value) in lines.Where(line => line.Value is not null))
            Terminal.Line($"{name,-8} {Terminal.Safe(value!)}");
    }
}
