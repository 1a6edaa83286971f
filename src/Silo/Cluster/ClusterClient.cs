using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using Orleans.Runtime.Messaging;
using StackExchange.Redis;
using Sweep.Storage;

namespace Sweep.Silo;

/// <summary>Connects a command to a cluster's gateways, or says within seconds why it cannot.</summary>
public static class ClusterClient
{
    // Silos that cannot be reached in this time are given up.
    private static readonly TimeSpan ReachLimit = TimeSpan.FromSeconds(10);

    // A silo whose gateway accepts connections is running, and may only be slow to answer on a busy machine.
    private static readonly TimeSpan SlowLimit = TimeSpan.FromSeconds(60);

    // A try that fails sooner than this was refused. One that fails later may have timed out, and is repeated.
    private static readonly TimeSpan RefusalTime = TimeSpan.FromSeconds(5);

    /// <param name="address">The cluster's Redis.</param>
    /// <param name="tls">The client's certificate and authority.</param>
    /// <param name="warn">Told when Redis is nearly full, and when the cluster is slow or stops answering.</param>
    /// <param name="cancellation">Gives up connecting.</param>
    public static async Task<IHost> StartAsync(
        RedisAddress address, TlsCredentials tls, Action<string> warn, CancellationToken cancellation)
    {
        IConnectionMultiplexer redis = await address.ConnectAsync(tls, cancellation);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task watching = Task.CompletedTask;
        try
        {
            if ((await RedisMemory.Read(redis.GetDatabase()))?.Warning($"Redis at {address}") is { } filling)
                warn(filling);

            HostApplicationBuilder builder = QuietHost.CreateBuilder();
            builder.Services.AddSingleton(_ => redis); // Given by a factory, so that the host disposes of it.
            builder.Services.AddSingleton<IOutgoingGrainCallFilter>(
                services => ActivatorUtilities.CreateInstance<PatientCalls>(services, address, warn));
            MemberList members = new(redis);
            builder.UseOrleansClient(client => Configure(client, members, tls));

            watching = GiveUpInTimeAsync(await members.ActiveAsync(), deadline, () => warn(
                $"The silos of {address} are running, but have not answered yet. "
                + $"Trying for up to {SlowLimit.TotalSeconds} s."));
            IHost host = await builder.StartAsync(deadline.Token);
            _ = host.Services.GetRequiredService<IConnectionMultiplexer>();
            return host;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested
            && (error is OrleansException or OperationCanceledException or TimeoutException
                || RedisFault.Of(error) is not null))
        {
            await redis.DisposeAsync();
            throw new ClusterException(Explain(error, address, tls), error);
        }
        finally
        {
            await deadline.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task GiveUpInTimeAsync(
        IReadOnlyList<Member> silos, CancellationTokenSource deadline, Action warn)
    {
        await Task.Delay(ReachLimit, deadline.Token);
        if ((await Task.WhenAll(silos.Select(silo => AcceptsAsync(silo, deadline.Token)))).Contains(true))
        {
            warn();
            await Task.Delay(SlowLimit - ReachLimit, deadline.Token);
        }

        await deadline.CancelAsync();
    }

    private static async Task<bool> AcceptsAsync(Member silo, CancellationToken cancellation)
    {
        using Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
        Task connecting = socket.ConnectAsync(silo.Address.Endpoint.Address, silo.GatewayPort, cancellation).AsTask();
        await connecting.WaitAsync(TimeSpan.FromSeconds(2), cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The socket is asked, since a starved process may see its timer before it sees the connection made.
        return connecting.IsCompletedSuccessfully
            || (!connecting.IsCompleted && socket.Poll(0, SelectMode.SelectWrite));
    }

    private static void Configure(IClientBuilder client, MemberList members, TlsCredentials tls)
    {
        client.Configure<ClusterOptions>(Membership.Name).Configure<ConnectionOptions>(Membership.Tune);
        client.Services.AddSingleton<IGatewayListProvider>(members);
        client.Configure<ClientMessagingOptions>(options => options.ResponseTimeout = Membership.ResponseTimeout);
        client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = members.MaxStaleness);

        long tryBegan = Stopwatch.GetTimestamp();
        client.UseConnectionRetryFilter(async (error, cancellation) =>
        {
            if (error is SiloUnavailableException || Stopwatch.GetElapsedTime(tryBegan) < RefusalTime)
                return false;

            // For a second after a failure, Orleans fails a new try without making it.
            await Task.Delay(TimeSpan.FromSeconds(1.5), cancellation);
            tryBegan = Stopwatch.GetTimestamp();
            return true;
        });
        if (tls.IsMutual)
            client.UseTls(tls.ForOrleans);
        if (OtlpExport.SendsTraces)
            client.AddActivityPropagation();
    }

    private static string Explain(Exception error, RedisAddress address, TlsCredentials tls)
    {
        if (RedisFault.Of(error) is { } fault)
            return address.Explain(fault);
        if (error is SiloUnavailableException)
            return $"Redis at {address} answers, but no silo has joined it. "
                + $"Start one with: sweep silo --cluster {address}";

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
            ? $"The TLS handshake with the silos of {address} failed: they refused --tls-cert, showed a certificate "
                + "that --tls-ca has not signed, or do not use TLS. Take all three files from the cluster's authority."
            : $"The silos of {address} refused the connection. "
                + "If they use TLS, give --tls-cert, --tls-key and --tls-ca.";
    }
}
