using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// The table of a scenario's measures, for the terminal and the page. Columns that are empty are left out there.
/// </summary>
internal static class MeasureTable
{
    public static string[] Headings(Findings findings) =>
    [
        "measure", "met", "more", "n", Estimated(findings), "interval to quote",
        findings.Rule.IsGuarded && !findings.HasQuantiles ? "± guarded" : "±",
        $"of {Estimated(findings)}", "wanted", "± Student", "level",
    ];

    /// <summary>What to call the column of estimates.</summary>
    public static string Estimated(Findings findings) => findings.HasQuantiles ? "estimate" : "mean";

    public static IEnumerable<string[]> Rows(ScenarioFindings scenario)
    {
        bool levelsDiffer = scenario.Results.DistinctBy(result => result.Level).Skip(1).Any();
        return scenario.Results.Select(result => (string[])
        [
            NameList.Name(result),
            result.Met switch { null => "", false => "no", true => result.MoreNeeded == 0 ? "yes" : "so far" },
            result.Met is null ? ""
                : result.MoreNeeded is { } more ? NumberText.Count(Readable.Forecast(more))
                : Readable.Nothing,
            NumberText.Count(result.N),
            .. Reached(result),
            result.GuardedHalfWidth is null ? "" : Readable.Number(result.HalfWidth),
            levelsDiffer ? Level(result.Level) : "",
        ]);
    }

    /// <summary>
    /// The mean, its interval, the half-width as it is and as a share of the mean, and what is wanted.
    /// </summary>
    public static string[] Reached(MeasureResult result) =>
    [
        Beside(result.Estimate, result.HalfWidth),
        Interval(result),
        Readable.Number(result.RuleHalfWidth),
        Percent(result.RuleHalfWidth / Math.Abs(result.Estimate)),
        result.Measure.Precision is { } precision ? Wanted(precision) : "",
    ];

    public static string Wanted(Precision precision) =>
        precision.IsRelative ? $"{Readable.Number(100 * precision.Value, 6)}%" : Readable.Number(precision.Value, 6);

    public static string Level(double level) =>
        $"{Readable.Number(100 * level, level > 0.999 ? 3 - Exponent(1 - level) : 4)}%";

    public static string Percent(double fraction) =>
        double.IsFinite(100 * fraction) ? $"{Readable.Number(100 * fraction, 3)}%" : Readable.Nothing;

    /// <summary>
    /// A value to <paramref name="digits"/> digits, or to more if they are needed to reach the second digit of its
    /// half-width, as for 1e9 ± 0.001.
    /// </summary>
    public static string Beside(double value, double halfWidth, int digits = 6) => Readable.Number(
        value,
        halfWidth > 0 && value != 0 ? Math.Clamp(Exponent(value) - Exponent(halfWidth) + 2, digits, 15) : digits);

    private static string Interval(MeasureResult result) => double.IsFinite(result.RuleHalfWidth)
        ? $"{Beside(result.Low, result.HalfWidth)} to {Beside(result.High, result.HalfWidth)}"
        : Readable.Nothing;

    private static int Exponent(double value) => (int)Math.Clamp(Math.Floor(Math.Log10(Math.Abs(value))), -400, 400);
}
