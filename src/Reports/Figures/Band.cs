namespace Sweep.Reports;

/// <summary>The pale area between two curves, such as a confidence band. X ascends.</summary>
internal sealed class Band(IEnumerable<(double X, double Low, double High)> points, string colour) : Layer
{
    private const double Opacity = 0.2;

    private readonly (double X, double Low, double High)[] _points =
        [.. points.Where(point => double.IsFinite(point.Low) && double.IsFinite(point.High))];

    public override IEnumerable<(double X, double Y)> Extent =>
        _points.SelectMany(point => new[] { (point.X, point.Low), (point.X, point.High) });

    public override void Draw(Canvas canvas)
    {
        var columns = _points
            .GroupBy(point => Math.Round(canvas.Frame.X.Pixel(point.X)))
            .Select(column =>
                (column.First().X, Low: column.Min(point => point.Low), High: column.Max(point => point.High)))
            .ToList();
        IEnumerable<(double X, double Y)> outline = columns.Select(column => (column.X, column.High))
            .Concat(columns.Select(column => (column.X, column.Low)).Reverse());
        canvas.Fill([outline], colour, Opacity);
    }

    protected override LegendEntry Key(string label) => new(label) { Fill = colour, Opacity = Opacity };
}
