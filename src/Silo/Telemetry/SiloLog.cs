using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Sweep.Silo;

/// <summary>What a silo says of itself, and where.</summary>
internal static partial class SiloLog
{
    public const string Category = "Sweep.Silo";

    /// <summary>One line an event on standard error: Sweep's own news, and the warnings of the rest.</summary>
    /// <param name="logging">What to add it to.</param>
    /// <param name="section">.NET's usual settings.</param>
    /// <param name="full">Whether to do without <see cref="BriefLog"/>, and so keep every stack trace.</param>
    public static void AddSiloConsole(this ILoggingBuilder logging, IConfiguration section, bool full)
    {
        // AddSimpleConsole would also override the formatter that the section names.
        logging.Services.Configure<SimpleConsoleFormatterOptions>(options =>
            (options.SingleLine, options.UseUtcTimestamp, options.TimestampFormat) =
                (true, true, "yyyy-MM-ddTHH:mm:ssZ "));
        logging.AddConsole(options =>
        {
            options.FormatterName ??= ConsoleFormatterNames.Simple;
            options.LogToStandardErrorThreshold = LogLevel.Trace;

            // A reader that stalls must not stall the silo.
            options.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });

        if (!full)
        {
            IServiceCollection services = logging.Services;
            services.Remove(services.Single(service => service.ImplementationType == typeof(ConsoleLoggerProvider)));
            services.AddSingleton<ConsoleLoggerProvider>();
            services.AddSingleton<ILoggerProvider>(
                parts => new BriefLog(parts.GetRequiredService<ConsoleLoggerProvider>()));
        }

        if (section["LogLevel:Default"] is null)
        {
            logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Sweep", LogLevel.Information);

            // The first asks for the server garbage collector, whose threads would compete with the compute threads.
            // The second may report a deadlock as the silo starts; real stalls are also reported by the health monitor.
            logging.AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
                .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error);
        }

        logging.AddConfiguration(section);
    }

    [LoggerMessage(1, LogLevel.Information,
        "Ready in the cluster at {Redis}, with {Threads} compute threads. Pages: http://{Pages}/")]
    public static partial void Ready(this ILogger log, RedisAddress redis, int threads, IPEndPoint pages);

    [LoggerMessage(2, LogLevel.Information, "Draining.")]
    public static partial void Draining(this ILogger log);

    [LoggerMessage(3, LogLevel.Information, "Left the cluster.")]
    public static partial void Stopped(this ILogger log);

    [LoggerMessage(4, LogLevel.Warning, "Listening on {Address} without {Lacking}, as --insecure allows.")]
    public static partial void Insecure(this ILogger log, IPAddress address, string lacking);

    [LoggerMessage(5, LogLevel.Warning, "{Trouble}")]
    public static partial void RedisTrouble(this ILogger log, string trouble);

    [LoggerMessage(6, LogLevel.Information, "Redis answers and takes writes again.")]
    public static partial void RedisBack(this ILogger log);

    [LoggerMessage(
        7, LogLevel.Critical, "This silo is no longer a member, and exits. Start it again to rejoin. {Cause}")]
    public static partial void NoLongerMember(this ILogger log, string? cause, Exception? error);

    [LoggerMessage(8, LogLevel.Information, "Joining the cluster at {Redis}.")]
    public static partial void Joining(this ILogger log, RedisAddress redis);

    [LoggerMessage(9, LogLevel.Information, "The silo at {Silo} has joined.")]
    public static partial void SiloJoined(this ILogger log, IPEndPoint silo);

    [LoggerMessage(10, LogLevel.Information, "The silo at {Silo} is leaving.")]
    public static partial void SiloLeaving(this ILogger log, IPEndPoint silo);

    [LoggerMessage(11, LogLevel.Warning, "The silo at {Silo} is gone. The others redo any work that it had.")]
    public static partial void SiloLost(this ILogger log, IPEndPoint silo);

    [LoggerMessage(12, LogLevel.Warning,
        "The silo at {Silo} is of another version of Sweep, and is turned away. Upgrade it, and start it again.")]
    public static partial void OtherVersion(this ILogger log, IPEndPoint silo);
}
