using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sweep.Application;
using Sweep.Silo;

namespace Sweep.Client;

/// <summary>A command's way to the grains, whether they live in this process or on a cluster.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private readonly IHost _host;

    private Connection(IHost host, ExecutionTarget target)
    {
        _host = host;
        Sweeps = new(host.Services.GetRequiredService<IGrainFactory>(), target.Venue, TerminalNotices.Instance);
    }

    public SweepService Sweeps { get; }

    public static async Task<Connection> OpenAsync(ExecutionTarget target, CancellationToken cancellation)
    {
        Task<IHost> starting = target switch
        {
            ExecutionTarget.Local local => EmbeddedSilo.StartAsync(local.Store, local.Threads, cancellation),
            ExecutionTarget.Cluster cluster =>
                ClusterClient.StartAsync(cluster.Redis, cluster.Tls, Terminal.Warning, cancellation),
            _ => throw new UnreachableException(),
        };
        return new(await starting, target);
    }

    /// <summary>Leaves the cluster, or stops the embedded silo once it has stored what it has finished.</summary>
    public async ValueTask DisposeAsync()
    {
        using (_host)
            await _host.StopAsync();
    }
}
