using System.Collections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>
/// Sends traces, metrics and logs where the standard <c>OTEL_*</c> variables say. With none set, it sends nothing.
/// </summary>
internal static class OtlpExport
{
    /// <summary>Whether grain calls should carry their trace along.</summary>
    public static bool SendsTraces => Sends("TRACES");

    /// <summary>OpenTelemetry reads its variables from the host's configuration, so that must hold these.</summary>
    public static IEnumerable<KeyValuePair<string, string?>> Variables =>
        Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Select(variable => KeyValuePair.Create((string)variable.Key, (string?)variable.Value))
            .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal));

    /// <summary>
    /// Exports under the name <paramref name="service"/>, unless <c>OTEL_SERVICE_NAME</c> gives another.
    /// </summary>
    public static void ExportOverOtlp(this IServiceCollection services, string service)
    {
        // A separate method, so that a command with nothing to send does not load OpenTelemetry.
        if (SendsTraces || Sends("METRICS") || Sends("LOGS"))
            AddExporter(services, service);
    }

    /// <summary>
    /// Call before the host starts: it builds its services first, and what they count by then would be lost.
    /// </summary>
    public static void Listen(IServiceProvider services) => services.GetService<MeterProvider>();

    private static void AddExporter(IServiceCollection services, string service)
    {
        string? version = typeof(OtlpExport).Assembly.GetName().Version?.ToString(3);
        OpenTelemetryBuilder telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource
                .AddService(service, serviceVersion: version)
                .AddEnvironmentVariableDetector());
        telemetry.UseOtlpExporter();

        // The exporter serves all three signals, so one that has no endpoint is given nothing to send.
        if (SendsTraces)
        {
            telemetry.WithTracing(
                tracing => tracing.AddSource(GrainHosting.TelemetryName, "Microsoft.Orleans.Application"));
        }
        if (Sends("METRICS"))
            telemetry.WithMetrics(metrics => metrics.AddSweepMetrics());
        if (Sends("LOGS"))
            services.Configure<OpenTelemetryLoggerOptions>(options => options.IncludeFormattedMessage = true);
        else
            services.AddLogging(logging => logging.AddFilter<OpenTelemetryLoggerProvider>(_ => false));
    }

    private static bool Sends(string signal)
    {
        if (Is("OTEL_SDK_DISABLED", "true") || Is($"OTEL_{signal}_EXPORTER", "none"))
            return false;
        return HasEndpoint($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT") || HasEndpoint("OTEL_EXPORTER_OTLP_ENDPOINT");
    }

    private static bool Is(string variable, string value) =>
        value.Equals(Environment.GetEnvironmentVariable(variable), StringComparison.OrdinalIgnoreCase);

    // The exporter would put its default address in place of one that it cannot read, and say nothing.
    private static bool HasEndpoint(string variable) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => false,
        string text when Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) && uri.Scheme is "http" or "https" => true,
        _ => throw new InvalidInputException($"{variable} is not a URL. Write it as http://HOST:PORT, or unset it."),
    };
}
