using System.Diagnostics;

namespace Sweep.Grains;

/// <summary>
/// A silo's threads for numerics. They are apart from .NET's pool, which runs the grains and answers membership
/// probes: a silo that starved those would be voted dead.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private static readonly TimeSpan CrowdedFor = TimeSpan.FromSeconds(2);

    private readonly FairQueue<Action> _jobs = new();
    private readonly CancellationToken _stopping;
    private TaskCompletionSource? _drained;
    private long _lastNewcomer;
    private int _busy;
    private bool _disposed;

    /// <summary>Starts the threads. Once <paramref name="stopping"/> is cancelled, so is every job.</summary>
    public ComputePool(int threads, CancellationToken stopping)
    {
        (Threads, _stopping) = (threads, stopping);
        SweepTelemetry.Threads.Add(threads);
        for (int i = 0; i < threads; i++)
            new Thread(Work) { Name = $"Compute {i}", IsBackground = true }.UnsafeStart();
    }

    public int Threads { get; }

    /// <summary>The threads that are at work, and the jobs that wait for one.</summary>
    public (int Busy, int Queued) Load => (_busy, _jobs.Count);

    /// <summary>Whether a job has lately had to come in among the jobs of others, which should then be short.</summary>
    public bool IsCrowded => _lastNewcomer > 0 && Stopwatch.GetElapsedTime(_lastNewcomer) < CrowdedFor;

    /// <summary>Runs a job in its owner's fair share of the threads.</summary>
    public Task<T> Run<T>(string owner, Func<CancellationToken, T> job)
    {
        TaskCompletionSource<T> outcome = new();
        lock (_jobs)
        {
            if (_disposed)
                return Task.FromCanceled<T>(new(canceled: true));

            if (_jobs.IsNewcomer(owner))
                _lastNewcomer = Stopwatch.GetTimestamp();
            _jobs.Add(owner, () => Complete(outcome, job));
            SweepTelemetry.Queued.Add(1);
            Monitor.Pulse(_jobs);
        }

        return outcome.Task;
    }

    /// <summary>Completes when no job waits or runs.</summary>
    public Task Drained()
    {
        lock (_jobs)
        {
            if (_jobs.Count + _busy == 0)
                return Task.CompletedTask;

            _drained ??= new(TaskCreationOptions.RunContinuationsAsynchronously);
            return _drained.Task;
        }
    }

    public void Dispose()
    {
        lock (_jobs)
        {
            _disposed = true;
            Monitor.PulseAll(_jobs);
        }
    }

    private void Complete<T>(TaskCompletionSource<T> outcome, Func<CancellationToken, T> job)
    {
        try
        {
            _stopping.ThrowIfCancellationRequested();
            outcome.SetResult(job(_stopping));
        }
        catch (Exception error)
        {
            outcome.SetException(error);
        }
    }

    private void Work()
    {
        while (Take() is (string owner, Action job))
        {
            long started = Stopwatch.GetTimestamp();
            job();
            Finish(owner, Stopwatch.GetElapsedTime(started).TotalSeconds);
        }

        SweepTelemetry.Threads.Add(-1);
    }

    private (string Owner, Action Job)? Take()
    {
        lock (_jobs)
        {
            while (_jobs.Count == 0)
            {
                if (_disposed)
                    return null;
                Monitor.Wait(_jobs);
            }

            _busy++;
            SweepTelemetry.Queued.Add(-1);
            SweepTelemetry.Busy.Add(1);
            return _jobs.Take();
        }
    }

    private void Finish(string owner, double seconds)
    {
        lock (_jobs)
        {
            _jobs.Charge(owner, seconds);
            SweepTelemetry.Busy.Add(-1);
            if (--_busy + _jobs.Count == 0)
            {
                _drained?.SetResult();
                _drained = null;
            }
        }
    }
}
