namespace Sweep.Reports;

/// <summary>Contour lines, each with its label written into it where there is room.</summary>
/// <param name="lines">The lines. A null label leaves one bare.</param>
/// <param name="pen">The pen for all of them.</param>
internal sealed class ContourLayer(
    IEnumerable<(string? Label, IEnumerable<(double X, double Y)> Points)> lines, Pen pen) : Layer
{
    // Sampling noise makes specks of contours, which say nothing.
    private const float Speck = 8;

    private readonly (string? Label, (double X, double Y)[] Points)[] _lines =
        [.. lines.Select(line => (line.Label, line.Points.ToArray()))];

    public override IEnumerable<(double X, double Y)> Extent => _lines.SelectMany(line => line.Points);

    public override void Draw(Canvas canvas)
    {
        foreach ((string? label, (double X, double Y)[] points) in _lines)
        {
            foreach (Polyline piece in canvas.Frame.Trace(points).Where(piece => piece.Length > Speck))
                canvas.Contour(piece, pen, label);
        }
    }

    protected override LegendEntry Key(string label) => new(label) { Pen = pen };
}
