using System.Numerics;

namespace Sweep.Reports;

/// <summary>A line right across the figure at one value, such as a target.</summary>
internal sealed class ReferenceLine : Layer
{
    private readonly (double X, double Y) _at;
    private readonly string? _note;
    private readonly Pen _pen;

    private ReferenceLine((double X, double Y) at, string? note, Pen? pen) =>
        (_at, _note, _pen) = (at, note, pen ?? Pen.Guide);

    public override IEnumerable<(double X, double Y)> Extent => [_at];

    public static ReferenceLine Horizontal(double y, string? note = null, Pen? pen = null) =>
        new((double.NaN, y), note, pen);

    public static ReferenceLine Vertical(double x, string? note = null, Pen? pen = null) =>
        new((x, double.NaN), note, pen);

    public override void Draw(Canvas canvas)
    {
        Frame frame = canvas.Frame;
        bool level = double.IsNaN(_at.X);
        Vector2 at = frame.Pixel(_at.X, _at.Y);
        Vector2 from = level ? new(frame.Right, at.Y) : new(at.X, frame.Top);
        Vector2 to = level ? new(frame.Left, at.Y) : new(at.X, frame.Bottom);
        if (!frame.Holds(from))
            return;

        canvas.Stroke(new([from, to]), _pen);
        if (_note is null)
            return;

        Vector2 aside = (Caption.HalfSizeOf(_note) + new Vector2(3)) * (level ? -Vector2.UnitY : Vector2.UnitX);
        IEnumerable<Vector2> along = Enumerable.Range(1, 29).Select(i => Vector2.Lerp(from, to, i / 30f));
        canvas.Note(_note, _pen.Colour, along.SelectMany(place => new[] { place + aside, place - aside }));
    }

    protected override LegendEntry Key(string label) => new(label) { Pen = _pen };
}
