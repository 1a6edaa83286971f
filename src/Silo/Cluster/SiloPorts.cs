using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// A silo's listening sockets, opened before all else. Orleans' own listener shares a port that is in use, with no
/// error, so Kestrel's transport serves these to Orleans as well as to the pages.
/// </summary>
internal sealed class SiloPorts : IDisposable
{
    private readonly Dictionary<EndPoint, Socket> _sockets = [];
    private readonly List<IPEndPoint> _http = [];

    public SiloPorts(SiloSettings settings)
    {
        try
        {
            Silo = Open(settings.Address, settings.SiloPort);
            Gateway = Open(settings.Address, settings.GatewayPort);
            _http.Add(Open(settings.Address, settings.HttpPort));

            // A forwarded port, of ssh or Kubernetes, arrives on loopback.
            if (!settings.IsLoopback && !settings.ListensEverywhere)
                _http.Add(Open(IPAddress.Loopback, settings.HttpPort));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public IPEndPoint Silo { get; }

    public IPEndPoint Gateway { get; }

    public IReadOnlyList<IPEndPoint> Http => _http;

    public void Supply(SocketTransportOptions transport) =>
        transport.CreateBoundListenSocket = endPoint => _sockets[endPoint];

    public void Dispose()
    {
        foreach (Socket socket in _sockets.Values)
            socket.Dispose();
    }

    private IPEndPoint Open(IPAddress address, SiloSettings.Port port)
    {
        IPEndPoint endPoint = new(address, port.Number);
        try
        {
            Socket socket = _sockets[endPoint] = SocketTransportOptions.CreateDefaultBoundListenSocket(endPoint);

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
}
