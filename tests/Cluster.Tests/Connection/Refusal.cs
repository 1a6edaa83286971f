using Sweep.Client;
using Sweep.Silo;

namespace Sweep.Cluster.Tests;

internal static class Refusal
{
    /// <summary>What a client with these flags is told when it fails to connect, as it must.</summary>
    public static async Task<string> OfAsync(params string[] flags) => (await Assert.ThrowsAsync<ClusterException>(async () =>
    {
        await using Connection connection =
            await Connection.OpenAsync(GivenSettings.ForClient(flags), CancellationToken.None);
    })).Message;
}
