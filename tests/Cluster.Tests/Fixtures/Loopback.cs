using System.Net;
using System.Net.Sockets;

namespace Sweep.Cluster.Tests;

/// <summary>Ports and clients for the servers that tests start.</summary>
public static class Loopback
{
    // Below the range that outgoing connections take their ports from, so a port stays free until its server starts.
    private const int First = 12_000;
    private const int Count = 16_000;

    private static int s_next = Random.Shared.Next(Count);

    /// <summary>A port that nothing listens on, and that no other test of this run is given.</summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = First + (Interlocked.Increment(ref s_next) % Count);
            try
            {
                using TcpListener listener = new(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Try the next.
            }
        }
    }

    public static HttpClient HttpClient(int port) =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://127.0.0.1:{port}") };
}
