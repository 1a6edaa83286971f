using System.Globalization;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>Numbers for people: as many digits as mean something.</summary>
internal static class Readable
{
    /// <summary>What stands in a table for a number that is undefined.</summary>
    public const string Nothing = "–";

    /// <summary>
    /// At most so many significant digits, but a whole part is not rounded away: 0.0123, 27.85, 12,346, 1.5e-9.
    /// </summary>
    public static string Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
            return Nothing;
        if (value == 0)
            return "0";

        int exponent = Exponent(value);
        return exponent is < -5 or > 11
            ? Format(value, $"0.{new string('#', digits - 1)}e0")
            : Format(value, $"{(exponent > 3 ? "#," : "")}0.{new string('#', Math.Max(0, digits - 1 - exponent))}");
    }

    /// <summary>A level such as η, to four digits of its distance from 1, so that it never reads as 1.</summary>
    public static string Level(double value) => Number(value, value is > 0.9 and < 1 ? 2 - Exponent(1 - value) : 4);

    /// <summary>A probability as a percentage with one decimal, or with more where that would read as 100%.</summary>
    public static string Percent(double value) =>
        $"{Number(100 * value, value is > 0.99 and < 1 - 1e-12 ? Math.Max(3, 1 - Exponent(1 - value)) : 3)}%";

    /// <summary>A simulated number to the second digit of its standard error, or another: 0.8389 ± 0.0012.</summary>
    public static string WithError(Estimate estimate, int errorDigits = 2)
    {
        if (!(estimate.Error > 0 && double.IsFinite(estimate.Error)))
            return Number(estimate.Value, 6);

        int last = Exponent(estimate.Error) + 1 - errorDigits;
        if (last is < -12 or > 9)
        {
            return $"{Number(estimate.Value, Math.Clamp(Exponent(estimate.Value) - last + 1, 2, 15))} ± "
                + $"{Number(estimate.Error, 2)}";
        }

        string format = $"N{Math.Max(0, -last)}";
        return $"{Format(estimate.Value, format)} ± {Format(estimate.Error, format)}";
    }

    /// <summary>A count rounded up to two digits, since a forecast is seldom good to more: 8,400 for 8,317.</summary>
    public static double RoundedUp(double count)
    {
        double step = Math.Pow(10, Math.Max(0, Exponent(count) - 1));
        return Math.Ceiling(count / step) * step;
    }

    /// <summary>A forecast of further runs as it is shown: rounded up to two digits once it reaches 1,000.</summary>
    public static long Forecast(long runs) => runs < 1000 ? runs : (long)RoundedUp(runs);

    /// <summary>"12,000 of 40,000 paths"; null if nothing is simulated.</summary>
    public static string? Paths(long done, long? planned) =>
        planned > 0 ? $"{NumberText.Count(done)} of {NumberText.Count(planned.Value, "path")}"
        : done > 0 ? NumberText.Count(done, "path")
        : null;

    /// <summary>The sentence that must stand beside any figure that is drawn from unfinished cells.</summary>
    public static string Provisional(long cells, double maxError) =>
        $"{NumberText.Count(cells, "cell")} {(cells == 1 ? "is" : "are")} provisional, from the paths simulated so "
        + $"far. The largest standard error of a provisional coverage is {Number(maxError, 2)}.";

    // The 1e-6 gives a value that rounding left just below a power of ten, such as 1 − 0.9999, that power's exponent.
    private static int Exponent(double value) => value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-6);

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
