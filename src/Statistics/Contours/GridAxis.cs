namespace Sweep.Statistics;

/// <summary>The ascending values along one side of a grid, which need not be evenly spaced.</summary>
internal sealed class GridAxis(double[] values)
{
    private readonly bool _logarithmic =
        values.Length > 2 && values[0] > 0 && Unevenness(Array.ConvertAll(values, Math.Log)) < Unevenness(values);

    /// <summary>
    /// At most <paramref name="max"/> of the values in ascending order, evenly by rank, with both ends.
    /// </summary>
    public static double[] Thin(IEnumerable<double> values, int max) => Spread([.. values.Order()], max);

    /// <summary>At most <paramref name="max"/> of some items, evenly from the first to the last.</summary>
    public static T[] Spread<T>(T[] items, int max) => items.Length <= max
        ? items
        : [.. Enumerable.Range(0, max).Select(i => items[(int)Math.Round(i * (items.Length - 1.0) / (max - 1))])];

    /// <summary>The value at a fractional index, interpolated on the scale on which the axis is more even.</summary>
    public double At(double index)
    {
        int below = (int)index;
        if (below == index)
            return values[below];

        (double low, double high, double share) = (values[below], values[below + 1], index - below);
        return _logarithmic ? low * Math.Pow(high / low, share) : double.Lerp(low, high, share);
    }

    private static double Unevenness(double[] values)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (low, high) => high - low)];
        return steps.Max() / steps.Min();
    }
}
