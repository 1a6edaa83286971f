namespace Sweep.Grains;

/// <summary>How a client puts a question to the optimiser.</summary>
internal static class OptimiserCalls
{
    /// <summary>Reports progress a few times a second, and returns the status that holds the answers or the error.</summary>
    public static async Task<SearchStatus> Optimise(
        this IGrainFactory grains,
        Question question,
        Action<SearchStatus>? report = null,
        CancellationToken cancellation = default)
    {
        IOptimiserGrain optimiser = grains.GetGrain<IOptimiserGrain>(question.Key);
        Guid asker = Guid.NewGuid();
        while (true)
        {
            SearchStatus status = await optimiser.Ask(question, asker).WaitAsync(cancellation);
            report?.Invoke(status);
            if (status.Answers is not null || status.Error is not null)
                return status;
        }
    }
}
