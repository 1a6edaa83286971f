namespace Sweep.Statistics;

/// <summary>
/// The mean, deviation and skewness of values that arrive one at a time, by Welford's and Pébay's updates. They are
/// kept about the first value and in a power of two that follows the spread, so neither 1e9 ± 0.001 nor 1e-250 loses
/// digits.
/// </summary>
internal sealed class RunningMoments
{
    private double _origin;
    private int _exponent;
    private double _mean;
    private double _squares;
    private double _cubes;

    public long Count { get; private set; }

    /// <summary>Whether no two values so far differ.</summary>
    public bool IsConstant { get; private set; } = true;

    public double Mean =>
        Count == 0 ? double.NaN : Math.ScaleB(Math.ScaleB(_origin, -1) + Math.ScaleB(_mean, _exponent - 1), 1);

    /// <summary>S, with divisor n − 1; NaN below two values.</summary>
    public double StandardDeviation =>
        Count < 2 ? double.NaN : Math.ScaleB(Math.Sqrt(_squares / (Count - 1)), _exponent);

    /// <summary>The moment coefficient m₃/m₂^1.5; 0 while the values are constant.</summary>
    public double Skewness => IsConstant ? 0 : Math.Sqrt(Count / _squares) * _cubes / _squares;

    /// <summary>The moments of some values. NaN is a gap, and is left out.</summary>
    public static RunningMoments Of(IEnumerable<double> values)
    {
        RunningMoments moments = new();
        foreach (double value in values.Where(value => !double.IsNaN(value)))
            moments.Add(value);

        return moments;
    }

    public void Add(double value)
    {
        if (!double.IsFinite(value))
            throw new InvalidInputException($"An observation must be a finite number, not {NumberText.Exact(value)}.");

        if (++Count == 1)
            _origin = value;

        // Halved first, since the difference of two finite doubles may not be finite.
        double halfDistance = (value / 2) - (_origin / 2);
        if (halfDistance != 0 && (IsConstant || Math.ILogB(halfDistance) > _exponent))
            Rescale(Math.ILogB(halfDistance));

        double step = Math.ScaleB(halfDistance, 1 - _exponent) - _mean;
        double share = step / Count;
        double square = step * share * (Count - 1);
        _mean += share;
        _cubes += share * ((square * (Count - 2)) - (3 * _squares));
        _squares += square;
    }

    private void Rescale(int exponent)
    {
        int shift = _exponent - exponent;
        (_mean, _squares, _cubes) =
            (Math.ScaleB(_mean, shift), Math.ScaleB(_squares, 2 * shift), Math.ScaleB(_cubes, 3 * shift));
        (_exponent, IsConstant) = (exponent, false);
    }
}
