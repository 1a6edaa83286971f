namespace Sweep.Grains;

internal static class SweepTelemetry
{
    /// <summary>The name of both the activity source and the meter.</summary>
    public const string Name = "Sweep";
}
