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
    public static void AddSiloConsole(this ILoggingBuilder logging, IConfiguration section)
    {
        // AddSimpleConsole would also override the formatter that the section names.
        logging.Services.Configure<SimpleConsoleFormatterOptions>(options =>
            (options.SingleLine, options.UseUtcTimestamp, options.TimestampFormat) = (true, true, "yyyy-MM-ddTHH:mm:ssZ "));
        logging.AddConsole(options =>
        {
            options.FormatterName ??= ConsoleFormatterNames.Simple;
            options.LogToStandardErrorThreshold = LogLevel.Trace;
            options.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite; // A reader that stalls must not stall the silo.
        });

        if (section["LogLevel:Default"] is null)
        {
            logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Sweep", LogLevel.Information);

            // The first asks for the server garbage collector, whose threads would compete with the compute threads.
            // The second may report a deadlock as the silo starts; real stalls are also reported by the health monitor.
            logging.AddFilter("Orleans.Runtime.Silo", LogLevel.Error).AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error);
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

    [LoggerMessage(5, LogLevel.Warning, "Redis does not answer. Sweeps wait until it does.")]
    public static partial void RedisLost(this ILogger log);

    [LoggerMessage(6, LogLevel.Information, "Redis answers again.")]
    public static partial void RedisBack(this ILogger log);

    [LoggerMessage(7, LogLevel.Critical, "This silo is no longer a member, and exits. Start it again to rejoin. {Cause}")]
    public static partial void NoLongerMember(this ILogger log, string? cause, Exception? error);

    [LoggerMessage(8, LogLevel.Information, "Joining the cluster at {Redis}.")]
    public static partial void Joining(this ILogger log, RedisAddress redis);
}
