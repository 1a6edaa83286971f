using System.Globalization;
using System.Net;
using System.Security.Authentication;
using StackExchange.Redis;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// Where a cluster's Redis is, and how to log in. Its text is the hosts alone, and no error quotes the connection
/// string, since any part of a mistyped one may be the password.
/// </summary>
internal sealed class RedisAddress
{
    private const string Form =
        "Write HOST:PORT, then any settings: HOST:PORT,password=P,ssl=true. A password cannot hold a comma.";
    private const int ConnectMilliseconds = 4000;

    private readonly ConfigurationOptions _options;

    private RedisAddress(ConfigurationOptions options) => _options = options;

    /// <summary>Reads a StackExchange.Redis connection string that was given as <paramref name="name"/>.</summary>
    public static RedisAddress Parse(string text, string name)
    {
        // A secret read from a file often ends with a line break, so the parts are trimmed.
        string[] parts = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        string[] hosts = [.. parts.TakeWhile(part => !part.Contains('='))];
        if (hosts.Length == 0 || !hosts.All(IsHost) || !parts.Skip(hosts.Length).All(part => part.Contains('=')))
            throw new InvalidInputException($"{name} is not a Redis connection string. {Form}");

        try
        {
            return new(ConfigurationOptions.Parse(string.Join(',', parts)));
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            throw new InvalidInputException($"{name} has a setting that the Redis client does not know. {Form}");
        }
    }

    /// <summary>Connects, or says within seconds why it cannot. Once made, the connection mends itself.</summary>
    public async Task<IConnectionMultiplexer> ConnectAsync(TlsCredentials tls, CancellationToken cancellation)
    {
        ConfigurationOptions attempt = _options.Clone();
        attempt.AbortOnConnectFail = true;
        attempt.ConnectRetry = 1;
        attempt.ConnectTimeout = Math.Min(_options.ConnectTimeout, ConnectMilliseconds);
        attempt.ReconnectRetryPolicy = new LinearRetry(1000);
        attempt.AllowAdmin = true; // INFO and CONFIG GET, for the warnings about durability.
        attempt.IncludeDetailInExceptions = false;
        attempt.SslClientAuthenticationOptions = tls.ForRedis;

        try
        {
            ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(attempt).WaitAsync(cancellation);
            await redis.GetDatabase().PingAsync().WaitAsync(cancellation);
            return redis;
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException)
        {
            throw new ClusterException(Explain(error));
        }
    }

    /// <summary>
    /// For an error reply to Orleans. Even a client writes as it connects, so a full Redis lets nobody in.
    /// </summary>
    public string ExplainRefusal(RedisServerException error) =>
        $"Redis at {this} refused a command. If it is out of memory, raise its maxmemory: the stored results are safe. "
        + $"Redis said: {error.Message}";

    public override string ToString() => string.Join(',', _options.EndPoints.Select(endPoint => endPoint switch
    {
        DnsEndPoint { Port: 0 } named => named.Host,
        DnsEndPoint named => string.Create(CultureInfo.InvariantCulture, $"{named.Host}:{named.Port}"),
        IPEndPoint { Port: 0 } numbered => numbered.Address.ToString(),
        _ => endPoint.ToString(),
    }));

    private static bool IsHost(string text) =>
        !text.Any(@"@/?#\ ".Contains) && Uri.TryCreate("redis://" + text, UriKind.Absolute, out Uri? uri) && uri.Port != 0;

    private string Explain(Exception error)
    {
        string details = error.ToString();
        if (details.Contains("WRONGPASS", StringComparison.Ordinal) || details.Contains("NOAUTH", StringComparison.Ordinal))
        {
            return _options.Password is null
                ? $"Redis at {this} wants a password. Add it to --cluster or SWEEP_CLUSTER: {this},password=P"
                : $"Redis at {this} refused the password. Check the password (and user) in --cluster or SWEEP_CLUSTER.";
        }

        if (details.Contains("LOADING", StringComparison.Ordinal))
            return $"Redis at {this} is still loading its data. Try again in a moment.";
        if (_options.Ssl && details.Contains(nameof(AuthenticationException), StringComparison.Ordinal))
        {
            return $"The TLS handshake with Redis at {this} failed. Its certificate must name that host, and come from a "
                + "public authority or the one in --tls-ca; if Redis asks for a certificate, give --tls-cert and --tls-key.";
        }

        string tlsHint = _options.Ssl ? "that it serves TLS and accepts --tls-cert" : "whether it needs ,ssl=true";
        return $"Cannot reach Redis at {this}. "
            + $"Check that it is running, that --cluster names its host and port, and {tlsHint}.";
    }
}
