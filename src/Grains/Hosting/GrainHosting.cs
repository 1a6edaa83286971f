using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.Hosting;
using StackExchange.Redis;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>Adds Sweep's grains, compute threads and store to a silo.</summary>
public static partial class GrainHosting
{
    /// <summary>The name of the meter and the activity source that a host should export.</summary>
    public const string TelemetryName = SweepTelemetry.Name;

    /// <summary>For an embedded silo: results in one file, and sweeps that run only while their process does.</summary>
    public static ISiloBuilder AddSweepGrainsWithSqlite(this ISiloBuilder silo, string path, int threads)
    {
        silo.Services.AddSingleton(_ => new SqliteStore(path));
        return silo.AddSweepGrains(
            services => services.GetRequiredService<SqliteStore>(), threads, new(Unattended: false));
    }

    /// <summary>For a silo of a cluster, which must also have a reminder service: sweeps go on unattended.</summary>
    public static ISiloBuilder AddSweepGrainsWithRedis(
        this ISiloBuilder silo, IConnectionMultiplexer redis, int threads)
    {
        RedisStore store = new(redis);
        silo.Services.AddSingleton<JobRecovery>();
        return silo
            .AddSweepGrains(_ => store, threads, new(Unattended: true))
            .AddStartupTask((services, _) => Open(services), ServiceLifecycleStage.RuntimeInitialize)
            .AddStartupTask((services, stop) =>
            {
                _ = Task.Run(services.GetRequiredService<JobRecovery>().Run, stop);
                return Task.CompletedTask;
            });

        async Task Open(IServiceProvider services)
        {
            await store.Open();
            foreach (string warning in await RedisDurability.Warnings(redis))
                LogDurability(services.GetRequiredService<ILogger<RedisStore>>(), warning);
        }
    }

    private static ISiloBuilder AddSweepGrains(
        this ISiloBuilder silo, Func<IServiceProvider, IStore> store, int threads, GrainSettings settings)
    {
        silo.Services
            .AddSingleton(settings)
            .AddSingleton<IStore>(services => new MeteredStore(new ChecksummedStore(store(services))))
            .AddSingleton(services => new ComputePool(
                threads, services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping))
            .AddSingleton<CellRecords>()
            .AddSingleton<SampleRecords>()
            .AddSingleton<SimulatorRecords>()
            .AddSingleton<SimulatorLoads>()
            .AddSingleton<CaseCache>()
            .AddSingleton<Faults>()
            .AddSingleton<SharedPaths>()
            .AddSingleton<Admission>()
            .AddSingleton<Roster>()
            .AddSingleton<CellServices>()
            .AddSingleton<JobServices>()
            .AddSingleton<SheetReader>();
        return silo
            .AddPlacementDirector<PinnedPlacement, PinnedPlacement.Director>()
            .AddGrainDirectory(NoDirectory.Name, (_, _) => new NoDirectory())
            .AddStartupTask((services, _) => Prepare(services), ServiceLifecycleStage.First);
    }

    // The store gets ready on another core while the silo starts, and the instruments show before the first sweep.
    private static Task Prepare(IServiceProvider services)
    {
        _ = services.GetRequiredService<CellRecords>();
        _ = Task.Run(JobRecords.WarmUp);
        SweepTelemetry.StartCounters();
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogDurability(ILogger logger, string warning);
}
