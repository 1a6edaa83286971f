using System.Net;

namespace Sweep.Silo;

/// <summary>Where a silo of a cluster listens.</summary>
internal sealed class SiloPorts
{
    public SiloPorts(SiloSettings settings, ListeningSockets sockets)
    {
        Silo = sockets.Open(settings.Address, settings.SiloPort);
        Gateway = sockets.Open(settings.Address, settings.GatewayPort);

        // A forwarded port, of ssh or Kubernetes, arrives on loopback.
        IPAddress[] addresses =
            settings.IsLoopback || settings.ListensEverywhere
                ? [settings.Address]
                : [settings.Address, IPAddress.Loopback];
        foreach (IPAddress address in addresses)
        {
            Web.Add((sockets.Open(address, settings.HttpPort), null));
            if (settings.HttpsPort is { } https)
                Web.Add((sockets.Open(address, https), settings.Tls));
        }
    }

    public IPEndPoint Silo { get; }

    public IPEndPoint Gateway { get; }

    /// <summary>Those of the pages and the API, each with its certificate if it is for HTTPS.</summary>
    public List<(IPEndPoint EndPoint, TlsCredentials? Tls)> Web { get; } = [];
}
