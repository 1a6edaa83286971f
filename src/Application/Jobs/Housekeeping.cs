using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The jobs that were deleted, or would be, and what goes with them.</summary>
/// <param name="Jobs">Their last statuses.</param>
/// <param name="Removed">False for a preview.</param>
/// <param name="Cells">The results that go.</param>
/// <param name="Kept">Their results that stay, because another job holds them too.</param>
/// <param name="Samples">The empirical models' samples that go.</param>
/// <param name="Bytes">About the size of all the records that go.</param>
internal sealed record Deletion(
    IReadOnlyList<JobSummary> Jobs, bool Removed, long Cells, long Kept, int Samples, long Bytes)
{
    /// <summary>The runs of simulators that go.</summary>
    public long Runs { get; init; }

    internal static Deletion Of(IReadOnlyList<JobSummary> jobs, bool removed, Removal removal) =>
        new(jobs, removed, removal.Cells, removal.Kept, removal.Samples, removal.Bytes) { Runs = removal.Runs };
}

/// <summary>A job that was copied to another store, and the number of its cells.</summary>
internal sealed record CopiedJob(string Id, JobKind Kind, long Cells);

/// <summary>The use cases that free a store's space, or copy from it.</summary>
internal sealed class Housekeeping
{
    private readonly JobContext _context;
    private readonly ICatalogueGrain _catalogue;

    internal Housekeeping(JobContext context) => (_context, _catalogue) = (context, context.Grains.Catalogue());

    /// <summary>Copies a job, with a warning if it is not finished.</summary>
    public static async Task<CopiedJob> CopyAsync(
        IJobCopy copier, JobSummary job, IUserNotices notices, CancellationToken cancellation)
    {
        if (job.State != SweepState.Completed)
        {
            notices.Warning($"The {job.Kind.Noun()} is not finished. Its copy has the {job.Kind.Result()}s so far, "
                + "and can be resumed.");
        }

        return new(job.Id, job.Kind, await copier.Copy(job.Kind, job.Id, cancellation));
    }

    /// <summary>Deletes the jobs whose ids start with these digits.</summary>
    /// <exception cref="InvalidInputException">An id is unknown, or its job is running.</exception>
    public async Task<Deletion> DeleteAsync(IEnumerable<string> ids, CancellationToken cancellation)
    {
        JobList list = await ListAsync(cancellation);
        JobSummary[] jobs;
        try
        {
            jobs = [.. ids.Select(id => list.Pick(id, _context.Venue)).DistinctBy(job => job.Id)];
        }
        catch (InvalidInputException)
        {
            // A deletion that was cut short has left the list already. The same command finishes it.
            Removal rest = await _catalogue.Collect(strays: false).WaitAsync(cancellation);
            if (rest.Bytes == 0 || ids.Count() > 1)
                throw;

            return Deletion.Of([], removed: true, rest);
        }

        // Those that may be running go first, so that a refusal comes before any other job has left the list.
        foreach (JobSummary job in jobs.OrderByDescending(job => job.State == SweepState.Running))
        {
            await _context.Grains.Job(job.Kind, job.Id).Forget().WaitAsync(cancellation);
            if (StoredJob.Others(job, _context.Venue) is { } others)
                _context.Notices.Warning($"{others} had asked for {job.Kind.Noun()} {job.Id} too.");
        }

        return Deletion.Of(jobs, removed: true, await _catalogue.Collect(strays: false).WaitAsync(cancellation));
    }

    /// <summary>
    /// What pruning would remove: the jobs that match and are not running, and every record that no job holds.
    /// </summary>
    public async Task<Deletion> PreviewAsync(JobFilter filter, CancellationToken cancellation)
    {
        JobSummary[] jobs =
        [
            .. (await ListAsync(cancellation)).All
                .Where(job => job.State != SweepState.Running && filter.Admits(job)),
        ];
        Removal removal =
            await _catalogue.Preview([.. jobs.Select(job => job.Id)], strays: true).WaitAsync(cancellation);
        return Deletion.Of(jobs, removed: false, removal);
    }

    /// <summary>Removes what a preview showed, but for the jobs that have been used since.</summary>
    public async Task<Deletion> PruneAsync(Deletion preview, CancellationToken cancellation)
    {
        HashSet<(string, DateTime)> shown = [.. preview.Jobs.Select(job => (job.Id, job.UpdatedAt))];
        JobSummary[] jobs =
            [.. (await ListAsync(cancellation)).All.Where(job => shown.Contains((job.Id, job.UpdatedAt)))];
        foreach (JobSummary job in jobs)
            await _context.Grains.Job(job.Kind, job.Id).Forget().WaitAsync(cancellation);

        return Deletion.Of(jobs, removed: true, await _catalogue.Collect(strays: true).WaitAsync(cancellation));
    }

    private async Task<JobList> ListAsync(CancellationToken cancellation) =>
        JobList.Of(await _catalogue.ListJobs().WaitAsync(cancellation));
}
