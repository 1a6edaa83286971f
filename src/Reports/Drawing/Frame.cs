using System.Numerics;

namespace Sweep.Reports;

/// <summary>The rectangle that holds a figure's data, with its two scales.</summary>
internal sealed class Frame
{
    private const float TitleSize = 14;
    private const float TickLength = 4;
    private static readonly Pen Edge = new(Pen.Grey, 1);
    private static readonly Pen Faint = new("#e6e9ee", 1);
    private static readonly Lettering TickLabel = new(Lettering.Small, Pen.Ink);

    private readonly (float Pixel, string Label)[] _xTicks;
    private readonly (float Pixel, string Label)[] _yTicks;

    /// <param name="x">The horizontal axis.</param>
    /// <param name="y">The vertical axis.</param>
    /// <param name="data">What the axes should take in.</param>
    /// <param name="corner">The figure's right edge and the frame's bottom.</param>
    /// <param name="top">The frame's top.</param>
    public Frame(Axis x, Axis y, (double X, double Y)[] data, Vector2 corner, float top)
    {
        (Top, Bottom, Right) = (top, corner.Y, corner.X - 16);
        Y = new(y, data.Select(point => point.Y), Bottom, Top);
        _yTicks = Ticks.Choose(Y, _ => 27);
        Left = MathF.Ceiling(32 + _yTicks.Select(tick => Lettering.Width(tick.Label)).Append(26).Max());
        X = new(x, data.Select(point => point.X), Left, Right);
        _xTicks = Ticks.Choose(X, label => Lettering.Width(label) + 14);
    }

    public Scale X { get; }

    public Scale Y { get; }

    public float Left { get; }

    public float Right { get; }

    public float Top { get; }

    public float Bottom { get; }

    public Vector2 Pixel(double x, double y) => new(X.Pixel(x), Y.Pixel(y));

    public bool Holds(Vector2 pixel) => X.Holds(pixel.X) && Y.Holds(pixel.Y);

    /// <summary>The line through some points, in pieces where a point cannot be shown.</summary>
    public IEnumerable<Polyline> Trace(IEnumerable<(double X, double Y)> points)
    {
        List<Vector2> piece = [];
        foreach (Vector2 pixel in points.Select(point => Pixel(point.X, point.Y)).Append(Vector2.NaN))
        {
            if (float.IsFinite(pixel.X + pixel.Y))
            {
                piece.Add(pixel);
            }
            else if (piece.Count > 0)
            {
                yield return new(piece);
                piece = [];
            }
        }
    }

    public void DrawGrid(Svg svg)
    {
        svg.Stroke(_xTicks.Select(tick => new Vector2[] { new(tick.Pixel, Top), new(tick.Pixel, Bottom) }), Faint);
        svg.Stroke(_yTicks.Select(tick => new Vector2[] { new(Left, tick.Pixel), new(Right, tick.Pixel) }), Faint);
    }

    /// <summary>Draws the edges, ticks and titles, and returns how far down they reach.</summary>
    public float DrawAxes(Svg svg)
    {
        svg.Stroke([[new(Left, Top), new(Right, Top), new(Right, Bottom), new(Left, Bottom), new(Left, Top)]], Edge);
        foreach ((float x, string label) in _xTicks)
        {
            svg.Line(new(x, Bottom), new(x, Bottom + TickLength), Edge);
            svg.Text(label, new(Math.Min(x, Right + 15 - (Lettering.Width(label) / 2)), Bottom + 19), TickLabel);
        }

        foreach ((float y, string label) in _yTicks)
        {
            svg.Line(new(Left - TickLength, y), new(Left, y), Edge);
            svg.Text(label, new(Left - 7, y + 4.5f), TickLabel with { Anchor = "end" });
        }

        Lettering title = new(TitleSize, Pen.Ink);
        svg.Text(Lettering.Fit(X.Axis.Title, TitleSize, X.Length), new((Left + Right) / 2, Bottom + 39), title);
        svg.Text(
            Lettering.Fit(Y.Axis.Title, TitleSize, Y.Length + 20), new(16, (Top + Bottom) / 2),
            title with { Degrees = -90 });
        return Bottom + 47;
    }
}
