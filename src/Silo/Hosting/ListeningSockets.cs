using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// Sockets that are opened before all else, so that a port in use is found at once. Orleans' own listener would share
/// such a port, with no error, so Kestrel's transport serves these to Orleans as well as to the pages.
/// </summary>
internal sealed class ListeningSockets : IDisposable
{
    private readonly Dictionary<EndPoint, Socket> _sockets = [];

    /// <summary>Listens on a port or, if it is 0, on any free one.</summary>
    /// <exception cref="ClusterException">The port cannot be used.</exception>
    public IPEndPoint Open(IPAddress address, SiloSettings.Port port)
    {
        IPEndPoint endPoint = new(address, port.Number);
        try
        {
            Socket socket = SocketTransportOptions.CreateDefaultBoundListenSocket(endPoint);
            _sockets[endPoint = (IPEndPoint)socket.LocalEndPoint!] = socket;

            // Connections inherit this, so that one whose client vanished is closed in the end.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, optionValue: true);
            socket.Listen();
            return endPoint;
        }
        catch (SocketException error)
        {
            throw error.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse => new ClusterException(
                    $"Port {port.Number} on {address} is in use, perhaps by another silo. Give another {port.Origin}."),
                SocketError.AddressNotAvailable => new InvalidInputException(
                    $"{address} is not an address of this machine. Give --address one that is, or 0.0.0.0."),
                _ => new ClusterException($"Cannot listen on {endPoint}: {error.Message}. Give another {port.Origin}."),
            };
        }
    }

    public void Supply(SocketTransportOptions transport) =>
        transport.CreateBoundListenSocket = endPoint => _sockets[endPoint];

    public void Dispose()
    {
        foreach (Socket socket in _sockets.Values)
            socket.Dispose();
    }
}
