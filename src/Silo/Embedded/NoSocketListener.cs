using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace Sweep.Silo;

/// <summary>A listener that binds nothing and accepts nothing, for a silo whose only caller is its own process.</summary>
internal sealed class NoSocketListener(EndPoint endPoint) : IConnectionListener
{
    public EndPoint EndPoint => endPoint;

    /// <summary>Replaces Orleans' socket listeners, which it registers under keys that are private to it.</summary>
    public static void ReplaceListeners(IServiceCollection services)
    {
        for (int i = 0; i < services.Count; i++)
        {
            if (services[i].ServiceType == typeof(IConnectionListenerFactory))
                services[i] = ServiceDescriptor.KeyedSingleton<IConnectionListenerFactory>(services[i].ServiceKey, new Factory());
        }
    }

    // Null tells the accept loop that no more connections will come.
    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => default;

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => default;

    public ValueTask DisposeAsync() => default;

    private sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) =>
            new(new NoSocketListener(endpoint));
    }
}
