using OpenTelemetry.Metrics;
using Sweep.Grains;

namespace Sweep.Silo;

/// <summary>The instruments that are exported, the same over OTLP and on <c>/metrics</c>.</summary>
internal static class Metrics
{
    public static MeterProviderBuilder AddSweepMetrics(this MeterProviderBuilder metrics) =>
        metrics.AddMeter(SweepTelemetry.Name, "System.Runtime");
}
