using System.Net;
using System.Net.Sockets;

namespace Sweep.Testing;

/// <summary>Ports and clients for the servers that tests start.</summary>
public static class Loopback
{
    // Below the range that outgoing connections take their ports from, so a port stays free until its server starts.
    private const int First = 12_000;
    private const int Count = 16_000;

    private static int s_next = Random.Shared.Next(Count);

    /// <summary>A port that nothing listens on, and that no other test of this run is given.</summary>
    public static int FreePort() => FreePorts(1);

    /// <summary>The first of so many such ports in a row.</summary>
    public static int FreePorts(int count)
    {
        while (true)
        {
            int first = First + ((Interlocked.Add(ref s_next, count) - count) % Count);
            if (Enumerable.Range(first, count).All(IsFree))
                return first;
        }
    }

    public static HttpClient HttpClient(int port, string address = "127.0.0.1") =>
        new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://{address}:{port}") };

    private static bool IsFree(int port)
    {
        try
        {
            using TcpListener listener = new(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return false;
        }
    }
}
