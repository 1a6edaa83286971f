using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.Messaging;
using StackExchange.Redis;

namespace Sweep.Silo;

/// <summary>Connects a command to a cluster's gateways, or says within seconds why it cannot.</summary>
internal static class ClusterClient
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(12);

    /// <param name="address">The cluster's Redis.</param>
    /// <param name="tls">The client's certificate and authority.</param>
    /// <param name="warn">Told when the cluster stops answering, while calls are being tried again.</param>
    /// <param name="cancellation">Gives up connecting.</param>
    public static async Task<IHost> StartAsync(
        RedisAddress address, TlsCredentials tls, Action<string> warn, CancellationToken cancellation)
    {
        IConnectionMultiplexer redis = await address.ConnectAsync(tls, cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(ConnectTimeout);
        try
        {
            HostApplicationBuilder builder = QuietHost.CreateBuilder();
            builder.Services.AddSingleton(_ => redis); // Given by a factory, so that the host disposes of it.
            builder.Services.AddSingleton<IOutgoingGrainCallFilter>(
                services => ActivatorUtilities.CreateInstance<PatientCalls>(services, address, warn));
            builder.UseOrleansClient(client => Configure(client, redis, tls));

            IHost host = await builder.StartAsync(deadline.Token);
            _ = host.Services.GetRequiredService<IConnectionMultiplexer>();
            return host;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested
            && error is OrleansException or OperationCanceledException or TimeoutException or RedisException)
        {
            await redis.DisposeAsync();
            throw new ClusterException(Explain(error, address, tls), error);
        }
    }

    private static void Configure(IClientBuilder client, IConnectionMultiplexer redis, TlsCredentials tls)
    {
        client.Configure<ClusterOptions>(Membership.Name).UseRedisClustering(Membership.In(redis));
        client.Configure<ClientMessagingOptions>(options => options.ResponseTimeout = Membership.ResponseTimeout);
        client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(5));

        // By default Orleans tries again for three minutes.
        client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        if (tls.IsMutual)
            client.UseTls(tls.ForOrleans);
        if (OtlpExport.SendsTraces)
            client.AddActivityPropagation();
    }

    private static string Explain(Exception error, RedisAddress address, TlsCredentials tls)
    {
        if (error is RedisServerException refusal)
            return address.ExplainRefusal(refusal);
        if (error is SiloUnavailableException)
            return $"Redis at {address} answers, but no silo has joined it. Start one with: sweep silo --cluster {address}";

        // A failed handshake has no exception of its own. It is what is left after a timeout, which has no inner
        // exception, and a port that does not accept, whose exception is internal to Orleans.
        bool hungUp = error is ConnectionFailedException
            && error.GetBaseException().GetType().Name
                is not (nameof(ConnectionFailedException) or "SocketConnectionException");
        if (!hungUp)
        {
            return $"Redis at {address} lists silos, but none of them answers. Check that they are running, and that "
                + "their addresses and gateway ports can be reached from here.";
        }

        return tls.IsMutual
            ? $"The TLS handshake with the silos of {address} failed. Check that they use TLS, and that --tls-cert and "
                + "their certificates are signed by the authority in --tls-ca."
            : $"The silos of {address} refused the connection. If they use TLS, give --tls-cert, --tls-key and --tls-ca.";
    }
}
