using System.Numerics;

namespace Sweep.Reports;

/// <summary>A plot. It is drawn once, as SVG that stands alone in a file and unchanged in a page.</summary>
/// <param name="name">The stem of its file's name. The page makes it safe and unique.</param>
/// <param name="caption">What it shows, for the page and for screen readers.</param>
/// <param name="x">The horizontal axis.</param>
/// <param name="y">The vertical axis.</param>
internal sealed class Figure(string name, string caption, Axis x, Axis y)
{
    // Two stand side by side on a laptop at full size, and one fills a phone at three quarters.
    private const float Width = 480;
    private const float TitleSize = 14;
    private const float LineHeight = 18;

    public string Name => name;

    public string Caption => caption;

    /// <summary>Stands above the plot, so that the file explains itself.</summary>
    public string? Title { get; init; }

    /// <summary>A quieter line below the title: the model, the rule.</summary>
    public string? Subtitle { get; init; }

    /// <summary>The height of the area inside the axes, which is about 410 wide.</summary>
    public float PlotHeight { get; init; } = 290;

    /// <summary>Whether faint lines run across at the ticks. Contours read better without.</summary>
    public bool Grid { get; init; } = true;

    /// <summary>What is shown, from back to front.</summary>
    public List<Layer> Layers { get; init; } = [];

    /// <summary>What pointing at it reads off, if it is a map of cells.</summary>
    public MapReadings? Readings { get; init; }

    /// <summary>The drawing, and the frame that places data in it.</summary>
    public (string Svg, Frame Frame) Draw()
    {
        Svg svg = new();
        float top = DrawTitles(svg);
        Frame frame =
            new(x, y, [.. Layers.SelectMany(layer => layer.Extent)], new Vector2(Width, top + PlotHeight), top);
        if (Grid)
            frame.DrawGrid(svg);

        Canvas canvas = new(frame);
        Layers.ForEach(layer => layer.Draw(canvas));
        canvas.DrawShapes(svg);
        float bottom = frame.DrawAxes(svg);
        canvas.DrawMarks(svg);
        bottom = Legend.Draw(
            svg, [.. Layers.Select(layer => layer.Legend).OfType<LegendEntry>()], new(frame.Left, bottom), Width);
        return (svg.Document(new(Width, bottom), caption), frame);
    }

    private float DrawTitles(Svg svg)
    {
        // Where there is no font like Helvetica, browsers fall back on DejaVu Sans, which is this much wider.
        const float left = 6, wider = 1.12f, widerInBold = 1.26f;
        float line = 0;
        foreach (string text in Lettering.Wrap(Title, TitleSize * widerInBold, Width - left))
            svg.Text(text, new(left, line += LineHeight), new(TitleSize, Pen.Ink) { Anchor = "start", Bold = true });
        foreach (string text in Lettering.Wrap(Subtitle, Lettering.Small * wider, Width - left))
            svg.Text(text, new(left, line += LineHeight), new(Lettering.Small, Pen.Grey) { Anchor = "start" });

        return line + 12;
    }
}
