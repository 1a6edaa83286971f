using System.Collections.Concurrent;
using Sweep.Application;
using Sweep.Grains;

namespace Sweep.Silo;

/// <summary>What the pages say of a job beyond its status.</summary>
/// <param name="Described">Its status with its settings and its command; null if they could not be read.</param>
/// <param name="Headline">Its finding, once it has ended.</param>
internal sealed record JobDigest(JobSummary? Described, string? Headline);

/// <summary>
/// Keeps the digests of the jobs that pages have shown. A headline takes a pass over all of a job's results, so they
/// are made one at a time, off the pool, and a page shows each as soon as it is ready.
/// </summary>
internal sealed class JobDigests : IDisposable
{
    private const int MaxKept = 1000;

    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(30);

    private readonly ConcurrentDictionary<(string Id, DateTime? Ended), Lazy<Task<JobDigest>>> _digests = [];
    private readonly SemaphoreSlim _one = new(1);
    private SweepData? _latest;

    /// <summary>The digests that are ready within a moment, and null for the others.</summary>
    public async Task<JobDigest?[]> OfAsync(SweepService sweeps, params JobSummary[] jobs)
    {
        if (_digests.Count > MaxKept)
            _digests.Clear();

        Task<JobDigest>[] digests = Array.ConvertAll(jobs, job => _digests.GetOrAdd(
            KeyOf(job), _ => new(() => MakeAsync(sweeps.Open(job), job))).Value);
        await Task.WhenAny(Task.WhenAll(digests), Task.Delay(TimeSpan.FromMilliseconds(300)));
        return Array.ConvertAll(digests, digest => digest.IsCompletedSuccessfully ? digest.Result : null);
    }

    /// <summary>
    /// A sweep's plan, read. An open page asks for it every second, and reading an empirical model can take as long.
    /// </summary>
    public async Task<SweepData> DataAsync(StoredSweep sweep, CancellationToken cancellation) =>
        _latest = _latest is { } known && known.Outline.Id == sweep.Id ? known : await sweep.DataAsync(cancellation);

    public void Dispose() => _one.Dispose();

    private static (string, DateTime?) KeyOf(JobSummary job) =>
        (job.Id, job.State == SweepState.Running ? null : job.UpdatedAt);

    private static async Task<string?> HeadlineAsync(StoredJob job, JobSummary status)
    {
        if (status.State == SweepState.Running
            || await job.HeadlineAsync(status, CancellationToken.None) is not { } text)
            return null;

        return status.State == SweepState.Completed ? text : $"From the results so far: {text}";
    }

    private async Task<JobDigest> MakeAsync(StoredJob job, JobSummary status)
    {
        JobSummary? described = null;
        await _one.WaitAsync();
        try
        {
            return await OwnThread.RunAsync(async () =>
            {
                described = await job.WithSettingsAsync(status, CancellationToken.None);
                return new JobDigest(described, await HeadlineAsync(job, status));
            });
        }
        catch (Exception error)
        {
            // One job that cannot be read must not spoil the list, and the cause may pass.
            _ = Task.Delay(RetryAfter)
                .ContinueWith(done => _digests.TryRemove(KeyOf(status), out _), TaskScheduler.Default);
            return new(described, $"Its finding cannot be read now. {error.Message}");
        }
        finally
        {
            _one.Release();
        }
    }
}
