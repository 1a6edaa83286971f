using System.Globalization;

namespace Sweep.Statistics;

/// <summary>Numbers as they stand in flags, names and identities: the same text in every locale.</summary>
internal static class NumberText
{
    /// <summary>The shortest text that reads back as exactly this value.</summary>
    public static string Exact(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A count with thousands separators, for messages.</summary>
    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 cell", "2,500 cells".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Reads a finite number. <paramref name="name"/> says in the error what the number was for.</summary>
    public static double Parse(string text, string name) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(
                $"{name} '{Spelling.Quote(text)}' is not a finite number. "
                + "Write it with a decimal point, as in 0.25 or 1e-3.");

    /// <summary>Reads a whole number in a range; 1e6 counts as one.</summary>
    public static long ParseWhole(string text, string name, long least, long most)
    {
        if (text.Split(',', '_') is [_, _, ..] groups && groups.Skip(1).All(group => group.Length == 3))
            throw new InvalidInputException(
                $"{name} '{Spelling.Quote(text)}' has a separator. Write one whole number, as in 10000.");

        bool whole = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && decimal.IsInteger(value);
        return whole && value >= least && value <= most
            ? (long)value
            : throw new InvalidInputException(
                $"{name} '{Spelling.Quote(text)}' is not a whole number "
                + $"from {Count(least)} to {most.ToString("N0", CultureInfo.InvariantCulture)}.");
    }
}
