using System.Net;
using Microsoft.AspNetCore.Connections;

namespace Sweep.Silo;

/// <summary>
/// A listener that binds nothing and accepts nothing, for a silo whose only caller is its own process.
/// </summary>
internal sealed class NoSocketListener(EndPoint endPoint) : IConnectionListener
{
    public EndPoint EndPoint => endPoint;

    // Null tells the accept loop that no more connections will come.
    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => default;

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => default;

    public ValueTask DisposeAsync() => default;

    internal sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint, CancellationToken cancellationToken = default) =>
            new(new NoSocketListener(endpoint));
    }
}
