using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A length of time, as roughly as an estimate deserves.</summary>
internal static class Duration
{
    private const double Minute = 60;
    private const double Hour = 60 * Minute;
    private const double Day = 24 * Hour;

    public static string Text(double seconds) => seconds switch
    {
        < 90 => $"{Math.Max(1, seconds):F0} s",
        < 90 * Minute => $"{seconds / Minute:F0} min",
        < 2 * Day => $"{seconds / Hour:0.#} hours",
        _ => $"{NumberText.Count(seconds / Day)} days",
    };
}
