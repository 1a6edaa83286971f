using System.Numerics;

namespace Sweep.Reports;

/// <summary>Marked points. One with an error above 0 has a bar that reaches so far above and below it.</summary>
internal sealed class Points(IEnumerable<(double X, double Y, double Error)> points, string colour) : Layer
{
    private readonly (double X, double Y, double Error)[] _points = [.. points];

    public Marker Marker { get; init; } = Marker.Ring;

    /// <summary>A few words to stand beside the first point, wherever there is room.</summary>
    public string? Note { get; init; }

    public override IEnumerable<(double X, double Y)> Extent =>
        _points.SelectMany(
            point => new[] { (point.X, point.Y), (point.X, point.Y - point.Error), (point.X, point.Y + point.Error) });

    /// <summary>One point that stands out, such as an optimum, with a note beside it.</summary>
    public static Points Highlight(double x, double y, string? note, string colour = Pen.Vermilion) =>
        new([(x, y, 0)], colour) { Marker = Marker.Diamond, Note = note };

    public override void Draw(Canvas canvas)
    {
        string? note = Note;
        foreach ((double x, double y, double error) in _points)
        {
            Vector2 place = canvas.Frame.Pixel(x, y);
            if (!canvas.Frame.Holds(place))
                continue;

            // A bar may reach past 0 or 1, where a warped axis ends.
            (double, double)[] ends =
                [(x, Math.Max(y - error, canvas.Frame.Y.Min)), (x, Math.Min(y + error, canvas.Frame.Y.Max))];
            foreach (Polyline bar in canvas.Frame.Trace(error > 0 ? ends : []))
                canvas.Stroke(bar, new(colour, 1));

            canvas.Mark(place, Marker, colour);
            if (note is not null)
                canvas.Note(note, colour, Around(place, note));

            note = null;
        }
    }

    protected override LegendEntry Key(string label) => new(label) { Pen = new(colour), Marker = Marker };

    private static IEnumerable<Vector2> Around(Vector2 place, string note)
    {
        Vector2 reach = Caption.HalfSizeOf(note) + new Vector2(7);
        Vector2[] directions =
        [
            new(-1, 0), new(1, 0), new(0, -1), new(0, 1),
            new(-1, -0.8f), new(1, -0.8f), new(-1, 0.8f), new(1, 0.8f), new(-1, -1.4f), new(-1, 1.4f),
        ];
        return directions.Select(direction => place + (direction * reach));
    }
}
