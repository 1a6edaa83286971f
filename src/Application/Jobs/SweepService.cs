using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// The use cases on one store or cluster: to start sweeps and searches, and to find those that are stored.
/// </summary>
internal sealed class SweepService(IGrainFactory grains, Venue venue, IUserNotices notices)
{
    private readonly JobContext _context = new(grains, venue, notices);

    /// <summary>Deleting and pruning.</summary>
    public Housekeeping Housekeeping => new(_context);

    public async Task<JobList> ListAsync(JobFilter filter, CancellationToken cancellation) =>
        new([.. JobList.Of(await grains.Catalogue().ListJobs().WaitAsync(cancellation)).All.Where(filter.Admits)]);

    /// <summary>The job whose id starts with these digits or, without any, the user's latest sweep.</summary>
    public async Task<StoredJob> FindAsync(string? digits, CancellationToken cancellation) =>
        Open((await ListAsync(new(), cancellation)).Pick(digits, venue));

    public StoredJob Open(JobSummary job) => job.Kind switch
    {
        JobKind.Sweep => OpenSweep(job.Id),
        JobKind.Study => new StoredStudy(job.Id, _context),
        _ => new StoredSearch(job.Id, _context),
    };

    public Task<SiloLoad[]> LoadsAsync(CancellationToken cancellation) =>
        grains.Catalogue().GetLoads().WaitAsync(cancellation);

    public StoredSweep OpenSweep(string id) => new(id, _context);

    /// <summary>Starts a run, and says how long it will take if that is long. It does not wait for the run.</summary>
    public async Task<StoredSweep> SubmitAsync(Submission submission, CancellationToken cancellation)
    {
        string id = PlanId.Of(submission.Plan);
        if (Submission.Forecast(submission.Seconds, venue.Threads) is { } forecast)
            notices.Message($"Sweep {id} is expected to take {forecast}; less if some cells are stored already.");

        await StoreSamplesAsync(submission.Sheets.Select(sheet => sheet.Case), cancellation);
        await grains.Sweep(id).SubmitAs(submission.Plan, venue.User).WaitAsync(cancellation);
        return new(id, _context, submission);
    }

    /// <summary>Finds the levels that a request asks for, one search after another.</summary>
    public async Task<Optimisation> OptimizeAsync(
        OptimizeRequest request, Action<SearchProgress>? progress, CancellationToken cancellation)
    {
        await StoreSamplesAsync(request.Searches.Select(search => search.Case), cancellation);
        return await Optimisation.RunAsync(_context, request, progress, cancellation);
    }

    /// <summary>Starts all the searches of a request, and does not wait for them.</summary>
    public async Task<StoredSearch[]> SubmitAsync(OptimizeRequest request, CancellationToken cancellation)
    {
        await StoreSamplesAsync(request.Searches.Select(search => search.Case), cancellation);
        return await Task.WhenAll(
            request.Searches.Select(search => StoredSearch.SubmitAsync(_context, search, cancellation)));
    }

    /// <summary>Starts a study on a cluster's workers. It does not wait for the runs.</summary>
    public Task<StoredStudy> SubmitAsync(StudyRequest request, CancellationToken cancellation) =>
        StoredStudy.SubmitAsync(_context, request, cancellation);

    /// <summary>A worker for this cluster, which has yet to be run.</summary>
    public Worker Worker(WorkerRequest request) => new(request, _context);

    private async Task StoreSamplesAsync(IEnumerable<SweepCase> cases, CancellationToken cancellation)
    {
        foreach (double[] sample in cases.Select(each => each.Model.Sample).OfType<double[]>().Distinct())
            await grains.Catalogue().PutSample(sample).WaitAsync(cancellation);
    }
}
