using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>The limit on how much a cluster may have going at once.</summary>
internal sealed class Admission : IDisposable
{
    /// <summary>
    /// Of each kind. A job keeps calls waiting on every silo, and more would wait past the calls' timeout.
    /// </summary>
    public const int MaxRunning = 100;

    private readonly SemaphoreSlim _counting = new(1);

    /// <summary>Stores a new run. Silos that count at the same moment may each admit the last one.</summary>
    public async Task Begin(JobRecords records, string plan, RunRecord run)
    {
        await _counting.WaitAsync();
        try
        {
            if ((await records.RunningIds()).Length >= MaxRunning)
            {
                throw new InvalidInputException(
                    $"The cluster is running {MaxRunning} {records.Kind.Plural()}, which is the limit. "
                    + "Wait for one to end, cancel one, or ask for more in one command.");
            }

            await records.Begin(plan, run);
        }
        finally
        {
            _counting.Release();
        }
    }

    public void Dispose() => _counting.Dispose();
}
