using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace Sweep.Silo;

/// <summary>
/// The limit on requests that hold a file in memory or compute for a while. Each runs on a thread of its own, away
/// from the pool that answers membership probes.
/// </summary>
internal sealed class AnalysisTurns : IDisposable
{
    public const int MaxRunning = 2;
    public const int MaxWaiting = 8;

    private readonly ConcurrencyLimiter _turns = new(new() { PermitLimit = MaxRunning, QueueLimit = MaxWaiting });

    public AnalysisTurns()
    {
        // The Parquet library does its reading on the pool, so the pool keeps a spare thread for each turn.
        ThreadPool.GetMinThreads(out int workers, out int ports);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + MaxRunning), ports);
    }

    /// <exception cref="BadHttpRequestException">Too many are waiting already.</exception>
    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        using RateLimitLease turn = await _turns.AcquireAsync(1, cancellation);
        return turn.IsAcquired ? await OwnThread.RunAsync(work) : throw new BadHttpRequestException(
            $"The server is busy with {MaxRunning} analyses, and {MaxWaiting} more are waiting, which is the limit. "
            + "Try again in a moment.",
            StatusCodes.Status429TooManyRequests);
    }

    public void Dispose() => _turns.Dispose();
}
