using System.Numerics;

namespace Sweep.Reports;

/// <summary>A name in the legend, with a sample of its line, marker or fill.</summary>
internal sealed record LegendEntry(string Label)
{
    public Pen? Pen { get; init; }

    /// <summary>Drawn in the pen's colour, in place of a line.</summary>
    public Marker? Marker { get; init; }

    public string? Fill { get; init; }

    public double Opacity { get; init; } = 1;
}

/// <summary>The legend, which flows in rows below the plot, where it hides nothing.</summary>
internal static class Legend
{
    private const float RowHeight = 19;
    private const float Gap = 16;

    /// <summary>Draws from a top left corner, and returns how far down the legend reaches.</summary>
    public static float Draw(Svg svg, IReadOnlyList<LegendEntry> entries, Vector2 corner, float right)
    {
        Vector2 at = corner + new Vector2(0, RowHeight / 2);
        foreach (LegendEntry entry in entries.Distinct())
        {
            float sample = entry is { Pen: not null, Marker: null } ? 26 : 14;
            string label = Lettering.Fit(entry.Label, Lettering.Small, right - corner.X - sample - 6);
            float width = sample + 6 + Lettering.Width(label);
            if (at.X > corner.X && at.X + width > right)
                at = new(corner.X, at.Y + RowHeight);

            DrawSample(svg, entry, at, sample);
            svg.Text(label, at + new Vector2(sample + 6, 4.5f), new(Lettering.Small, Pen.Ink) { Anchor = "start" });
            at.X += width + Gap;
        }

        return entries.Count == 0 ? corner.Y : MathF.Ceiling(at.Y + 13);
    }

    private static void DrawSample(Svg svg, LegendEntry entry, Vector2 at, float width)
    {
        if (entry.Fill is { } fill)
        {
            (float top, float bottom, float right) = (at.Y - 6, at.Y + 6, at.X + width);
            Vector2[] box = [new(at.X, top), new(right, top), new(right, bottom), new(at.X, bottom)];
            svg.Fill([box], fill, entry.Opacity);
            svg.Stroke([[.. box, box[0]]], new(Pen.Grey, 0.5));
        }

        if (entry is { Pen: { } ink, Marker: { } marker })
            svg.Mark(at + new Vector2(width / 2, 0), marker, ink.Colour);
        else if (entry.Pen is { } pen)
            svg.Line(at, at + new Vector2(width, 0), pen);
    }
}
