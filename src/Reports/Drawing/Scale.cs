namespace Sweep.Reports;

/// <summary>An axis with both ends settled, laid along a run of pixels.</summary>
internal sealed class Scale
{
    private const double Margin = 0.04;

    // Far outside any figure, and still a number that every renderer can draw a line to.
    private const double FarPixel = 1e5;

    private readonly double _low;
    private readonly double _high;
    private readonly float _from;
    private readonly float _to;

    public Scale(Axis axis, IEnumerable<double> values, float from, float to)
    {
        (Axis, _from, _to) = (axis, from, to);
        double[] warped = [.. values.Select(axis.Warp).Where(double.IsFinite).DefaultIfEmpty()];
        double? min = End(axis.Min), max = End(axis.Max);
        double low = min ?? Math.Min(warped.Min(), max ?? double.MaxValue);
        double high = max ?? Math.Max(warped.Max(), low);
        double margin = (Margin * high) - (Margin * low);
        if (margin > 1e-15 * Math.Abs(high))
        {
            (_low, _high) = (min ?? low - margin, max ?? high + margin);
            return;
        }

        double room = axis.Whole ? 1 : axis.Spacing != Spacing.Linear || low == 0 ? 0.5 : Math.Abs(low) / 20;
        (_low, _high) = (low - room, low + room);

        double? End(double? given) => given is { } value && double.IsFinite(axis.Warp(value)) ? axis.Warp(value) : null;
    }

    public Axis Axis { get; }

    public double Min => Axis.Unwarp(_low);

    public double Max => Axis.Unwarp(_high);

    public float Length => Math.Abs(_to - _from);

    /// <summary>Where a value falls; NaN if the axis cannot show it.</summary>
    public float Pixel(double value) =>
        Axis.Warp(value) is var warped && double.IsFinite(warped)
            ? (float)Math.Clamp(_from + ((warped - _low) / (_high - _low) * (_to - _from)), -FarPixel, FarPixel)
            : float.NaN;

    public bool Holds(float pixel) => Math.Abs(pixel - ((_from + _to) / 2)) <= (Length / 2) + 0.01;
}
