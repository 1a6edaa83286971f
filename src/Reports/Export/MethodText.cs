using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The methods as flags, experiment files and results spell them.</summary>
internal static class MethodText
{
    private const string Auto = "auto";
    private const string Exact = "exact";
    private const string Simulate = "simulate";

    public static string Of(Method method) => method == Method.Exact ? Exact : Simulate;

    /// <summary>Null stands for <c>auto</c>: exact where that applies, and simulated elsewhere.</summary>
    public static Method? Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        Auto => null,
        Exact => Method.Exact,
        Simulate => Method.Simulate,
        _ => throw Spelling.Unknown("method", text, [Auto, Exact, Simulate]),
    };
}
