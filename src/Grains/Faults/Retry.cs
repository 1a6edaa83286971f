using System.Diagnostics;

namespace Sweep.Grains;

/// <summary>A doubtful fault did not pass. The run ends, and can be resumed.</summary>
internal sealed class RetryLimitException(string message, Exception cause) : Exception(message, cause);

/// <summary>Repeats the calls of one run that meet a transient fault, and says what they are waiting for.</summary>
internal sealed class Retry(Faults faults)
{
    /// <summary>The time between tries.</summary>
    public static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    // A call that fails once or twice, as when a silo leaves, is no news.
    private const int FailuresToReport = 3;

    private int _stuckCalls;
    private string? _cause;

    public Faults Faults => faults;

    /// <summary>Why a call keeps failing; null while none does.</summary>
    public string? Cause => Volatile.Read(ref _stuckCalls) > 0 ? _cause : null;

    /// <summary>
    /// Tries until the call gets through. <paramref name="cancellation"/> stops further tries, not the first.
    /// </summary>
    /// <param name="call">What to try.</param>
    /// <param name="cancellation">Gives up.</param>
    /// <param name="pause">The wait before the next try, if it is not <see cref="Pause"/>.</param>
    /// <exception cref="RetryLimitException">A doubtful fault did not pass.</exception>
    public async Task<T> Run<T>(Func<Task<T>> call, CancellationToken cancellation, TimeSpan? pause = null)
    {
        int failures = 0;
        long? doubtfulSince = null;
        try
        {
            while (true)
            {
                try
                {
                    return await call();
                }
                catch (Exception error) when (Faults.IsTransient(error))
                {
                    cancellation.ThrowIfCancellationRequested();
                    doubtfulSince =
                        Faults.KindOf(error) == FaultKind.Doubtful ? doubtfulSince ?? Stopwatch.GetTimestamp() : null;
                    if (doubtfulSince is { } since && Stopwatch.GetElapsedTime(since) > faults.GiveUpAfter)
                    {
                        throw new RetryLimitException(
                            $"A call still failed after {failures + 1} tries, "
                            + $"so the work was given up. {Faults.Describe(error)}",
                            error);
                    }

                    faults.LogRetry(error);
                    _cause = $"A call keeps failing, and is being repeated. {Faults.Describe(error)}";
                    if (++failures == FailuresToReport)
                        Interlocked.Increment(ref _stuckCalls);
                }

                await Task.Delay(pause ?? Pause, cancellation);
            }
        }
        finally
        {
            if (failures >= FailuresToReport)
                Interlocked.Decrement(ref _stuckCalls);
        }
    }

    /// <inheritdoc cref="Run{T}"/>
    public Task Run(Func<Task> call, CancellationToken cancellation) => Run(
        async () =>
        {
            await call();
            return true;
        },
        cancellation);

    /// <summary>Tries a call that nobody waits for. If it fails for good, the log says so.</summary>
    public static async Task InBackground(Faults faults, Func<Task> call, CancellationToken cancellation)
    {
        try
        {
            await new Retry(faults).Run(call, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            faults.LogFatal(error);
        }
    }
}
