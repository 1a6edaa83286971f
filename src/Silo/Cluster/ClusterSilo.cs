using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Orleans.Configuration;
using Orleans.Dashboard;
using StackExchange.Redis;
using Sweep.Application;
using Sweep.Grains;
using Sweep.Storage;

namespace Sweep.Silo;

/// <summary>A silo of a cluster, with its pages, from joining to draining.</summary>
internal static class ClusterSilo
{
    /// <summary>How long grains have to finish. Running blocks are cancelled at once, so a second is usual.</summary>
    public static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(20);

    /// <summary>Serves until <paramref name="stop"/> is cancelled, and then leaves the cluster.</summary>
    public static async Task RunAsync(SiloSettings settings, IConfiguration logging, CancellationToken stop)
    {
        using ListeningSockets sockets = new();
        SiloPorts ports = new(settings, sockets);
        await using IConnectionMultiplexer redis = await settings.Redis.ConnectAsync(settings.Tls, stop);
        using MeterProvider metrics = Metrics.ForPrometheus();
        using IHost host = Build(settings, logging, sockets, ports, redis, metrics);
        OtlpExport.Listen(host.Services);
        var loggers = host.Services.GetRequiredService<ILoggerFactory>();
        ILogger log = loggers.CreateLogger(SiloLog.Category);
        if (settings.Unprotected.Count > 0)
            log.Insecure(settings.Address, string.Join(" and ", settings.Unprotected));

        try
        {
            log.Joining(settings.Redis);
            await host.Services.GetRequiredService<RedisWatch>().WaitForWritesAsync(stop);
            await SiloProtocol.RefuseOtherVersionsAsync(new(redis), settings.Redis, stop);
            await host.StartAsync(stop);
        }
        catch (Exception error) when (RedisFault.Of(error) is { } fault)
        {
            throw new ClusterException(settings.Redis.Explain(fault), error);
        }
        catch (OrleansException error) when (!stop.IsCancellationRequested)
        {
            throw new ClusterException(
                $"Could not join the cluster at {settings.Redis}. Check that every silo can reach every other's "
                + "address and silo port, and that all use TLS with the same authority, or none does.", error);
        }

        IPEndPoint pages = new(settings.AdvertisedAddress(), settings.HttpPort.Number);
        log.Ready(settings.Redis, settings.Threads, pages);

        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!redis.IsConnected)
            new ExitForRestart(loggers).OnFatalException(context: "It cannot sign off while Redis is away.");

        log.Draining();
        await host.StopAsync(CancellationToken.None);
        log.Stopped();
    }

    // Services start in the order of their registration and stop in reverse, so the probes answer throughout.
    private static IHost Build(
        SiloSettings settings,
        IConfiguration logging,
        ListeningSockets sockets,
        SiloPorts ports,
        IConnectionMultiplexer redis,
        MeterProvider metrics) =>
        new HostBuilder()
            .UseContentRoot(AppContext.BaseDirectory)
            .ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(OtlpExport.Variables))
            .ConfigureLogging(builder => builder.AddSiloConsole(logging, settings.FullLog))
            .ConfigureServices(services =>
            {
                services.AddSingleton(settings).AddSingleton(redis).AddSingleton<IHostLifetime, NoSignals>();
                services.Configure<HostOptions>(options => options.ShutdownTimeout = DrainTime);
                services.Configure<SocketTransportOptions>(sockets.Supply);
                services.ExportOverOtlp("sweep-silo");
            })
            .ConfigureWebHost(
                web => web.ServeWorkbench(settings.ForWeb(), ports.Web, metrics, Routes.MapDashboard),
                options => options.SuppressEnvironmentConfiguration = true)
            .UseOrleans(silo => Configure(silo, settings, ports, redis))
            .Build();

    private static void Configure(
        ISiloBuilder silo, SiloSettings settings, SiloPorts ports, IConnectionMultiplexer redis)
    {
        silo.ConfigureEndpoints(settings.AdvertisedAddress(), ports.Silo.Port, ports.Gateway.Port);
        silo.Configure<EndpointOptions>(options =>
            (options.SiloListeningEndpoint, options.GatewayListeningEndpoint) = (ports.Silo, ports.Gateway));
        silo.ListenWith(services => ActivatorUtilities.CreateInstance<SocketTransportFactory>(services));
        if (settings.Tls.IsMutual)
            silo.UseTls(settings.Tls.ForOrleans);
        silo.Configure<ConnectionOptions>(Membership.Tune).UseSiloProtocol();

        silo.Configure<ClusterOptions>(Membership.Name).Configure<ClusterMembershipOptions>(Membership.Tune);
        silo.UseRedisClustering(Membership.In(redis));
        silo.Configure<SiloMessagingOptions>(options =>
            options.ResponseTimeout = options.SystemResponseTimeout = Membership.ResponseTimeout);
        silo.Services.AddSingleton<IFatalErrorHandler, ExitForRestart>();
        silo.Services.AddSingleton<RedisWatch>()
            .AddHostedService(services => services.GetRequiredService<RedisWatch>());
        silo.Services.AddSingleton<ClusterWatch>()
            .AddSingleton<ISiloHealth>(services => services.GetRequiredService<ClusterWatch>())
            .AddHostedService(services => services.GetRequiredService<ClusterWatch>());

        silo.UseRedisReminderService(options =>
        {
            options.ConfigurationOptions = new();
            options.CreateMultiplexer = _ => Task.FromResult((redis, IsShared: true));
        });

        // A silo that inherits reminders while Redis is away would otherwise not read them for five minutes.
        silo.Configure<ReminderOptions>(options => options.RefreshReminderListPeriod = TimeSpan.FromSeconds(15));

        if (OtlpExport.SendsTraces)
            silo.AddActivityPropagation();
        silo.AddDashboard();
        silo.Services.AddSingleton<IStudyRules, StudyRules>();
        silo.AddSweepGrainsWithRedis(redis, settings.Threads);
    }
}
