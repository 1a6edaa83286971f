using System.Net;
using System.Net.NetworkInformation;
using Orleans.Configuration;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// All that a silo of a cluster is told, checked. It is a class so that no <c>ToString</c> prints the token.
/// </summary>
internal sealed class SiloSettings
{
    public static readonly Setting TokenSetting = new(
        "token",
        "TEXT",
        "The password of the pages, the API and /metrics. Prefer the variable, which others cannot see.");

    private static readonly Setting AddressSetting = new(
        "address", "IP", "Where to listen. Default: 127.0.0.1. Any other network, or 0.0.0.0, needs TLS and a token.");

    private static readonly Setting SiloPortSetting =
        new("silo-port", "PORT", "The port for other silos. Default: 11111.");
    private static readonly Setting GatewayPortSetting =
        new("gateway-port", "PORT", "The port for clients. Default: 30000.");

    private static readonly Setting HttpPortSetting =
        new("http-port", "PORT", "The port of the pages, the API, /healthz, /readyz and /metrics. Default: 8080.");

    private static readonly Setting HttpsPortSetting = new(
        "https-port", "PORT", "Serve the same with --tls-cert on this port. Beyond loopback, changes need it.");

    private static readonly Setting InsecureSetting =
        new("insecure", null, "Listen beyond loopback without TLS or a token.");

    private static readonly Setting FullLogSetting =
        new("full-log", null, "Log every warning of Orleans in full, with its stack trace.");

    public SiloSettings(SettingValues values)
    {
        Address = ReadAddress(values);
        Tls = TlsCredentials.Read(values);
        Token = ReadToken(values);
        if (Tls.IsMutual && !Tls.CanServe)
        {
            throw new InvalidInputException(
                "--tls-cert is for a client only. A silo's needs the serverAuth usage too.");
        }
        if (!values.IsOn(InsecureSetting) && Unprotected.Count > 0)
        {
            throw new InvalidInputException(
                $"{values.Origin(AddressSetting)} {Address} can be reached from other machines, so the silo needs "
                + $"{string.Join(" and ", Unprotected)}. To do without, on a network that you trust, give --insecure.");
        }

        SiloPort = ReadPort(values, SiloPortSetting, EndpointOptions.DEFAULT_SILO_PORT);
        GatewayPort = ReadPort(values, GatewayPortSetting, EndpointOptions.DEFAULT_GATEWAY_PORT);
        HttpPort = ReadPort(values, HttpPortSetting, 8080);
        HttpsPort = values.Text(HttpsPortSetting) is null ? null : ReadPort(values, HttpsPortSetting, 0);
        if (HttpsPort is { } https && !Tls.IsMutual)
        {
            throw new InvalidInputException(
                $"{https.Origin} needs a certificate. Give --tls-cert, --tls-key and --tls-ca.");
        }

        IEnumerable<Port> ports = new[] { SiloPort, GatewayPort, HttpPort, HttpsPort }.OfType<Port>();
        if (ports.GroupBy(port => port.Number).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw new InvalidInputException(
                $"{string.Join(" and ", clash.Select(port => port.Origin))} share port {clash.Key}. "
                + "Give each its own.");
        }

        FullLog = values.IsOn(FullLogSetting);
        Threads = values.ThreadCount();
        string cluster = values.Text(SharedSettings.Cluster) ?? throw new InvalidInputException(
            "A silo needs its cluster's Redis. Give --cluster HOST:PORT, or set SWEEP_CLUSTER.");
        Redis = RedisAddress.Parse(cluster, values.Origin(SharedSettings.Cluster));
    }

    public static IReadOnlyList<Setting> All { get; } =
    [
        .. SharedSettings.All,
        AddressSetting, SiloPortSetting, GatewayPortSetting, HttpPortSetting, HttpsPortSetting, TokenSetting,
        InsecureSetting, FullLogSetting,
    ];

    public RedisAddress Redis { get; }

    public TlsCredentials Tls { get; }

    /// <summary>Where the silo listens.</summary>
    public IPAddress Address { get; }

    public Port SiloPort { get; }

    public Port GatewayPort { get; }

    public Port HttpPort { get; }

    public Port? HttpsPort { get; }

    public int Threads { get; }

    public string? Token { get; }

    public bool FullLog { get; }

    public bool IsLoopback => IPAddress.IsLoopback(Address);

    public bool ListensEverywhere => Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any);

    /// <summary>What the address calls for and the silo lacks.</summary>
    public IReadOnlyList<string> Unprotected => IsLoopback
        ? []
        : [.. new[]
        {
            Tls.IsMutual ? null : "mutual TLS (--tls-cert, --tls-key, --tls-ca)",
            Token is not null ? null : "a token for its pages (--token or SWEEP_TOKEN)",
        }.OfType<string>()];

    /// <summary>
    /// Only this machine's users reach a silo on loopback, so there a job with no name is taken as theirs.
    /// </summary>
    public WebSettings ForWeb() => new()
    {
        Venue = new(Threads: null, $" --cluster {Redis}", IsLoopback ? Venue.LocalUser : null),
        Token = Token,
        IsLoopback = IsLoopback,
        HttpsPort = HttpsPort?.Number,
    };

    public static string? ReadToken(SettingValues values) =>
        values.Text(TokenSetting)?.Trim() is { Length: > 0 } token ? token : null;

    /// <summary>The address that others dial. For a silo that listens everywhere, that of the default route.</summary>
    public IPAddress AdvertisedAddress() => !ListensEverywhere
        ? Address
        : NetworkInterface.GetAllNetworkInterfaces()
            .Where(card => card.OperationalStatus != OperationalStatus.Down)
            .Select(card => card.GetIPProperties())
            .OrderByDescending(card => card.GatewayAddresses.Count > 0)
            .SelectMany(card => card.UnicastAddresses, (_, unicast) => unicast.Address)
            .Where(own => own.AddressFamily == Address.AddressFamily)
            .FirstOrDefault(own => !IPAddress.IsLoopback(own) && !own.IsIPv6LinkLocal)
            ?? IPAddress.Loopback;

    private static IPAddress ReadAddress(SettingValues values) => values.Text(AddressSetting)?.Trim() switch
    {
        null or "localhost" => IPAddress.Loopback,
        // IPAddress would also read "8080" and "10.1" as addresses.
        string text when (text.Contains(':') || text.Count('.') == 3)
            && IPAddress.TryParse(text, out IPAddress? address) => address,
        string text => throw new InvalidInputException(
            $"{values.Origin(AddressSetting)} '{Spelling.Quote(text)}' is not an IP address. "
            + "Give one of this machine's, or 0.0.0.0."),
    };

    private static Port ReadPort(SettingValues values, Setting setting, int fallback) =>
        new(values.Whole(setting, 1, IPEndPoint.MaxPort) ?? fallback, values.Origin(setting));

    /// <summary>A port, with the flag or variable that would change it.</summary>
    internal readonly record struct Port(int Number, string Origin);
}
