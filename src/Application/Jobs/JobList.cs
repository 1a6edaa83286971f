using System.Text.Json.Serialization;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>Which jobs to list. Every part that is given must match.</summary>
internal sealed record JobFilter
{
    /// <summary>Someone who has asked for the job.</summary>
    public string? Owner { get; init; }

    public SweepState? State { get; init; }

    /// <summary>Words in its title or its subject, in any case.</summary>
    public string? Text { get; init; }

    /// <summary>It was last active within this time.</summary>
    public TimeSpan? Since { get; init; }

    /// <summary>It has not been active for this long.</summary>
    public TimeSpan? OlderThan { get; init; }

    internal bool Admits(JobSummary job)
    {
        TimeSpan idle = DateTime.UtcNow - job.UpdatedAt;
        return (Owner is null || job.AskedBy(Owner) is not null)
            && (State is null || job.State == State)
            && (Text is null || $"{job.Title}\n{job.Subject}".Contains(Text, StringComparison.OrdinalIgnoreCase))
            && !(idle > Since)
            && !(idle < OlderThan);
    }
}

/// <summary>Stored jobs, the latest first.</summary>
internal sealed record JobList([property: JsonIgnore] IReadOnlyList<JobSummary> All)
{
    public const string Empty = "No sweep is stored here yet. Start one with 'sweep run'.";

    public IEnumerable<JobSummary> Sweeps => All.Where(job => job.Kind == JobKind.Sweep);

    public IEnumerable<JobSummary> Searches => All.Where(job => job.Kind == JobKind.Search);

    public IEnumerable<JobSummary> Studies => All.Where(job => job.Kind == JobKind.Study);

    public static async Task<JobList> OfAsync(IEnumerable<StoredJob> jobs, CancellationToken cancellation) =>
        new(await Task.WhenAll(jobs.Select(job => job.StatusAsync(cancellation))));

    internal static JobList Of(IEnumerable<SweepStatus> jobs) => new([.. jobs.Select(job => new JobSummary(job))]);

    /// <summary>
    /// The job whose id starts with these digits. Without any it is the latest sweep or study, and on a cluster the
    /// user's own.
    /// </summary>
    internal JobSummary Pick(string? digits, Venue venue)
    {
        string hint = $"'sweep list{venue.Flags}' shows the ids.";
        if (digits is null)
        {
            // A sweep from a console that gave no name may be anybody's.
            IEnumerable<JobSummary> jobs = All.Where(job => job.Kind != JobKind.Search);
            JobSummary? latest = !venue.IsCluster ? jobs.FirstOrDefault()
                : jobs.Where(job => job.AskedBy(venue.User) is not null).MaxBy(job => job.AskedBy(venue.User))
                    ?? jobs.FirstOrDefault(job => job.Owner is null);
            return latest ?? throw new InvalidInputException(
                All.Count == 0 ? Empty : $"No sweep here is yours ({venue.User}), so give an id. {hint}");
        }

        return All.Where(job => job.Id.StartsWith(digits, StringComparison.OrdinalIgnoreCase)).ToArray() switch
        {
            _ when digits.Length == 0 => throw new InvalidInputException($"The id is empty. {hint}"),
            [] => throw new InvalidInputException($"No sweep has the id '{Spelling.Quote(digits)}'. {hint}"),
            [JobSummary only] => only,
            var several => throw new InvalidInputException(
                $"{several.Length} sweeps have an id that starts with '{digits}'. Give more of its digits."),
        };
    }
}
