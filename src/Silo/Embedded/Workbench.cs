using System.Net;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using Sweep.Application;

namespace Sweep.Silo;

/// <summary>An embedded silo with the pages and the API, on loopback: what <c>sweep serve</c> runs.</summary>
public static class Workbench
{
    private const int DefaultPort = 8080;

    private static readonly Setting HttpPort =
        new("http-port", "PORT", $"The port; 0 for any. Default: {DefaultPort} or, if that is in use, any.");

    /// <summary>The settings that it takes besides the store and the threads.</summary>
    public static IReadOnlyList<Setting> Settings { get; } = [HttpPort, SiloSettings.TokenSetting];

    /// <summary>Serves until <paramref name="stop"/> is cancelled.</summary>
    /// <param name="values">The values of its <see cref="Settings"/>.</param>
    /// <param name="store">The SQLite file.</param>
    /// <param name="storeFlags">The flags that lead a command to that file, each after a space.</param>
    /// <param name="ready">Is given the address, once it answers.</param>
    /// <param name="stop">Ends it.</param>
    public static async Task RunAsync(
        SettingValues values, string store, string storeFlags, Action<Uri> ready, CancellationToken stop)
    {
        int threads = values.ThreadCount();
        WebSettings settings = new()
        {
            Venue = new(Math.Min(threads, Environment.ProcessorCount), storeFlags, Venue.LocalUser),
            Token = SiloSettings.ReadToken(values),
            IsLoopback = true,
        };
        using ListeningSockets sockets = new();
        IPEndPoint endPoint = Listen(sockets, values);
        using MeterProvider metrics = Metrics.ForPrometheus();
        using IHost silo = await EmbeddedSilo.StartAsync(store, threads, stop);
        try
        {
            // A file that is no store is reported now, and not by every page.
            IGrainFactory grains = silo.Services.GetRequiredService<IGrainFactory>();
            await new SweepService(grains, settings.Venue, IUserNotices.None).ListAsync(new(), stop);

            using IHost web = new HostBuilder()
                .UseContentRoot(AppContext.BaseDirectory)
                .ConfigureLogging(logging => logging
                    .AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace)
                    .SetMinimumLevel(LogLevel.Error))
                .ConfigureServices(services => services
                    .AddSingleton(grains)
                    .AddSingleton<IHostLifetime, NoSignals>()
                    .AddSingleton<ISiloHealth, AlwaysReady>()
                    .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(1))
                    .Configure<SocketTransportOptions>(sockets.Supply))
                .ConfigureWebHost(
                    host => host.ServeWorkbench(settings, [(endPoint, null)], metrics),
                    options => options.SuppressEnvironmentConfiguration = true)
                .Build();
            await web.StartAsync(stop);
            ready(new($"http://{endPoint}/"));
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await web.StopAsync(CancellationToken.None);
        }
        finally
        {
            await silo.StopAsync(CancellationToken.None);
        }
    }

    private static IPEndPoint Listen(ListeningSockets sockets, SettingValues values)
    {
        int? given = values.Whole(HttpPort, 0, IPEndPoint.MaxPort);
        try
        {
            return sockets.Open(IPAddress.Loopback, new(given ?? DefaultPort, values.Origin(HttpPort)));
        }
        catch (ClusterException) when (given is null)
        {
            return sockets.Open(IPAddress.Loopback, new(0, HttpPort.Flag));
        }
    }

    private sealed class AlwaysReady : ISiloHealth;
}
