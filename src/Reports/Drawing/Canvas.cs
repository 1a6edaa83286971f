using System.Numerics;

namespace Sweep.Reports;

/// <summary>Collects what the layers draw, so that captions can be placed with all of it in view.</summary>
internal sealed class Canvas(Frame frame)
{
    private const int MaxLabelsOfALevel = 2;

    private readonly FreeSpace _space = new(frame);
    private readonly List<Action<Svg>> _shapes = [];
    private readonly List<Action<Svg>> _marks = [];
    private readonly List<(string Text, string Colour, IEnumerable<Vector2> Centres)> _notes = [];
    private readonly List<(string Text, string Colour, Polyline Line)> _labels = [];
    private readonly List<Caption> _captions = [];

    public Frame Frame => frame;

    /// <summary>Fills outlines that are given in the data's units.</summary>
    public void Fill(IEnumerable<IEnumerable<(double X, double Y)>> outlines, string colour, double opacity = 1) =>
        _shapes.Add(
            svg => svg.Fill(outlines.SelectMany(frame.Trace).Select(outline => outline.Points), colour, opacity));

    public void Stroke(Polyline line, Pen pen)
    {
        _space.Add(line);
        _shapes.Add(svg => svg.Stroke([line.Points], pen));
    }

    /// <summary>A line with its label written along it. It is interrupted wherever a caption covers it.</summary>
    public void Contour(Polyline line, Pen pen, string? label)
    {
        _space.Add(line);
        _shapes.Add(svg => svg.Stroke(line.Without(point => _captions.Exists(caption => caption.Covers(point))), pen));
        if (label is not null)
            _labels.Add((label, pen.Colour, line));
    }

    public void Mark(Vector2 at, Marker marker, string colour)
    {
        if (!frame.Holds(at))
            return;

        _space.Reserve(at);
        _marks.Add(svg => svg.Mark(at, marker, colour));
    }

    /// <summary>Words centred on one place, whatever else is there.</summary>
    public void Write(string text, Vector2 at) =>
        _marks.Add(svg => svg.Text(text, at + new Vector2(0, 4.5f), new(Lettering.Small, Pen.Ink)));

    /// <summary>Words at the best of some places, the earlier preferred. They are left out if none is free.</summary>
    public void Note(string text, string colour, IEnumerable<Vector2> centres) => _notes.Add((text, colour, centres));

    /// <summary>Draws the fills and lines, cut off at the frame.</summary>
    public void DrawShapes(Svg svg)
    {
        PlaceCaptions();
        svg.Clipped(
            new(frame.Left, frame.Top), new(frame.X.Length, frame.Y.Length), () => _shapes.ForEach(draw => draw(svg)));
    }

    /// <summary>Draws the markers and captions, after the shapes.</summary>
    public void DrawMarks(Svg svg) => _marks.ForEach(draw => draw(svg));

    // Those with the fewest places to choose from go first: the notes, and then the short lines.
    private void PlaceCaptions()
    {
        var notes = _notes.OrderBy(note => note.Centres.Count());
        foreach ((string text, string colour, IEnumerable<Vector2> centres) in notes)
            Add(_space.Place(text, centres), colour, halo: true);

        var labels = _labels
            .GroupBy(label => (label.Text, label.Colour))
            .SelectMany(level => level.OrderByDescending(label => label.Line.Length).Take(MaxLabelsOfALevel));
        foreach ((string text, string colour, Polyline line) in labels.OrderBy(label => label.Line.Length))
            Add(_space.PlaceAlong(text, line), colour, halo: false);

        foreach ((string text, string colour, Polyline line) in labels)
        {
            if (!_captions.Exists(caption => caption.Text == text))
                Add(_space.PlaceAgainst(text, line), colour, halo: false);
        }
    }

    private void Add(Caption? caption, string colour, bool halo)
    {
        if (caption is null)
            return;

        _captions.Add(caption);
        _marks.Add(svg => caption.Draw(svg, colour, halo));
    }
}
