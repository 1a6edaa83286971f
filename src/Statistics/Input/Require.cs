using static Sweep.Statistics.NumberText;

namespace Sweep.Statistics;

/// <summary>Guards that return the value they were given. Each of them rejects NaN.</summary>
internal static class Require
{
    /// <summary>The level nearest to 1 that is accepted: beyond it a double holds too few digits of 1 − η.</summary>
    public const double HighestLevel = 1 - 1e-12;

    /// <summary>The level nearest to 0 that is accepted.</summary>
    public const double LowestLevel = 1e-12;

    /// <summary>A confidence level or a coverage: strictly between 0 and 1.</summary>
    public static double Level(double value, string name)
    {
        if (value is >= LowestLevel and <= HighestLevel)
            return value;

        string cause =
            value is > 0 and < 1 ? "is within 1e-12 of 0 or 1, too near to compute with" : "is not between 0 and 1";
        string remedy = value is > 1 and < 100
            ? $"Did you mean {Exact((double)((decimal)value / 100))} or {Exact(value)}%?"
            : "Give a level such as 0.95 or 95%.";
        throw new InvalidInputException($"{name} {Exact(value)} {cause}. {remedy}");
    }

    public static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new InvalidInputException($"{name} {Exact(value)} is not allowed. Give a finite number above 0.");

    public static double Between(double value, double least, double most, string name) =>
        value >= least && value <= most
            ? value
            : throw new InvalidInputException(
                $"{name} {Exact(value)} is out of range. Give a number from {Exact(least)} to {Exact(most)}.");

    public static long Whole(long value, long least, long most, string name) =>
        value >= least && value <= most
            ? value
            : throw new InvalidInputException(
                $"{name} {Exact(value)} is out of range. Give a whole number from {Count(least)} to {Count(most)}.");
}
