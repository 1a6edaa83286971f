namespace Sweep.Reports;

/// <summary>Bars that rise from zero, as in a histogram.</summary>
internal sealed class Bars(IEnumerable<(double Left, double Right, double Height)> bars, string colour) : Layer
{
    private const double Opacity = 0.55;

    private readonly (double X, double Y)[][] _outlines =
        [.. bars.Select(
            bar => new[] { (bar.Left, 0), (bar.Left, bar.Height), (bar.Right, bar.Height), (bar.Right, 0.0) })];

    public override IEnumerable<(double X, double Y)> Extent => _outlines.SelectMany(outline => outline);

    public override void Draw(Canvas canvas) => canvas.Fill(_outlines, colour, Opacity);

    protected override LegendEntry Key(string label) => new(label) { Fill = colour, Opacity = Opacity };
}
