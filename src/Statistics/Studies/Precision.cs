namespace Sweep.Statistics;

/// <summary>How near to its true value a mean must be known.</summary>
public sealed record Precision
{
    internal Precision(double value, bool isRelative) =>
        (Value, IsRelative) = (Require.Positive(value, "precision"), isRelative);

    /// <summary>δ: in the measure's units, or a fraction of |mean|.</summary>
    public double Value { get; }

    /// <summary>Whether <see cref="Value"/> is a fraction of |mean|.</summary>
    public bool IsRelative { get; }

    /// <summary>Within so many of the measure's own units.</summary>
    /// <exception cref="InvalidInputException">The half-width is not a finite number above 0.</exception>
    public static Precision Absolute(double halfWidth) => new(halfWidth, isRelative: false);

    /// <summary>Within a fraction of |mean|: 0.05 for 5%.</summary>
    /// <exception cref="InvalidInputException">The fraction is not a finite number above 0.</exception>
    public static Precision Relative(double fraction) => new(fraction, isRelative: true);

    /// <summary>δ in the measure's units, where the measure has this value.</summary>
    internal double InUnits(double value) => Value * (IsRelative ? Math.Abs(value) : 1);
}
