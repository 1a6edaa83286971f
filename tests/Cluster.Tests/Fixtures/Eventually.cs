namespace Sweep.Cluster.Tests;

/// <summary>Waits for a state of another process that gives no signal of reaching it.</summary>
public static class Eventually
{
    // Only a state that will never come meets this, however busy the machine.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    /// <summary>Asks until the answer is yes. A server that is not yet listening counts as no.</summary>
    public static async Task TrueAsync(Func<Task<bool>> condition, string what)
    {
        using CancellationTokenSource patience = new(Patience);
        using PeriodicTimer timer = new(TimeSpan.FromMilliseconds(200));
        while (!await HoldsAsync(condition))
        {
            Assert.False(patience.IsCancellationRequested, $"Waited in vain until {what}.");
            await timer.WaitForNextTickAsync();
        }
    }

    private static async Task<bool> HoldsAsync(Func<Task<bool>> condition)
    {
        try
        {
            return await condition();
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
