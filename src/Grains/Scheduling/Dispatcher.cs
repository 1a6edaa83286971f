namespace Sweep.Grains;

/// <summary>
/// Sends one sweep's calls to the silos that have a free slot, lowest rank first, and again elsewhere when a silo
/// fails. A fast silo frees its slots sooner and so gets more. Used from one grain's turns only.
/// </summary>
internal sealed class Dispatcher
{
    private readonly Roster _roster;
    private readonly Retry _retry;
    private readonly CancellationToken _cancellation;
    private readonly PriorityQueue<TaskCompletionSource<ComputeSilo>, (int Rank, long Arrival)> _waiting = new();
    private readonly Dictionary<ComputeSilo, int> _taken = [];
    private long _arrivals;

    /// <summary>Serves calls until <paramref name="cancellation"/>, which must come when the sweep ends.</summary>
    public Dispatcher(Roster roster, Retry retry, CancellationToken cancellation)
    {
        (_roster, _retry, _cancellation) = (roster, retry, cancellation);
        _ = WelcomeSilos();
    }

    public int Threads => _roster.Silos.Sum(silo => silo.Threads);

    /// <summary>Waits for a slot, which must then be given to <see cref="Send"/>.</summary>
    public Task<ComputeSilo> Reserve(int rank)
    {
        TaskCompletionSource<ComputeSilo> turn = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _waiting.Enqueue(turn, (rank, _arrivals++));
        Offer();
        return turn.Task.WaitAsync(_cancellation);
    }

    /// <summary>Makes a call until it gets through, and says whether it had to be repeated.</summary>
    public async Task<(T Reply, bool Repeated)> Send<T>(ComputeSilo reserved, Func<ComputeSilo, Task<T>> call)
    {
        int tries = 0;
        return (await _retry.Run(Try, _cancellation, pause: TimeSpan.Zero), tries > 1);

        async Task<T> Try()
        {
            ComputeSilo silo = tries++ == 0 ? reserved : await Reserve(int.MinValue);
            _cancellation.ThrowIfCancellationRequested();
            TimeSpan rest = TimeSpan.Zero;
            try
            {
                using var abandon = CancellationTokenSource.CreateLinkedTokenSource(_cancellation, silo.Gone);
                return await call(silo).WaitAsync(abandon.Token);
            }
            catch (Exception error) when (Faults.IsTransient(error))
            {
                // The pause falls on the silo's slot, not on the call. Otherwise a silo that fails at once would free
                // its slots fastest, and draw all the work.
                rest = Retry.Pause;
                if (error is OperationCanceledException && !_cancellation.IsCancellationRequested)
                    throw new SiloUnavailableException(
                        "A silo has left the cluster, and its work goes to another.", error);

                throw;
            }
            finally
            {
                _ = Release(silo, rest);
            }
        }
    }

    private async Task Release(ComputeSilo silo, TimeSpan rest)
    {
        await Task.Delay(rest, _cancellation);
        _taken[silo]--;
        Offer();
    }

    private void Offer()
    {
        while (_waiting.Count > 0 && Idlest() is { } silo)
        {
            _taken[silo] = _taken.GetValueOrDefault(silo) + 1;
            _waiting.Dequeue().SetResult(silo);
        }
    }

    // Ties go by lot, or every small sweep would land on the same silo.
    private ComputeSilo? Idlest() => _roster.Silos
        .Where(silo => _taken.GetValueOrDefault(silo) < silo.Slots)
        .MinBy(silo => (_taken.GetValueOrDefault(silo) / (double)silo.Threads, Random.Shared.Next()));

    private async Task WelcomeSilos()
    {
        while (!_cancellation.IsCancellationRequested)
        {
            Task joined = _roster.Joined;
            Offer();
            await joined.WaitAsync(_cancellation)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }
    }
}
