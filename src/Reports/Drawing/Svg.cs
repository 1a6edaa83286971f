using System.Globalization;
using System.Numerics;
using System.Text;

namespace Sweep.Reports;

/// <summary>The shape that marks a point.</summary>
internal enum Marker
{
    Dot,
    Ring,
    Diamond,
}

/// <summary>
/// Writes SVG with plain attributes, and no ids or style sheets, so that editors and pages take it as it is.
/// </summary>
internal sealed class Svg
{
    private readonly StringBuilder _body = new();

    public void Stroke(IEnumerable<IEnumerable<Vector2>> lines, Pen pen)
    {
        string dashes = pen.Dashes is null ? "" : $" stroke-dasharray=\"{pen.Dashes}\"";
        string path = Path(lines, "");
        Add($"""<path d="{path}" fill="none" stroke="{pen.Colour}" stroke-width="{N(pen.Width)}"{dashes}/>""");
    }

    public void Line(Vector2 from, Vector2 to, Pen pen) => Stroke([[from, to]], pen);

    public void Fill(IEnumerable<IEnumerable<Vector2>> outlines, string colour, double opacity) =>
        Add($"""<path d="{Path(outlines, "Z")}" fill="{colour}" fill-opacity="{N(opacity)}"/>""");

    public void Mark(Vector2 at, Marker marker, string colour) => Add(marker switch
    {
        Marker.Dot => $"""<circle cx="{N(at.X)}" cy="{N(at.Y)}" r="2.6" fill="{colour}"/>""",
        Marker.Ring =>
            $"""<circle cx="{N(at.X)}" cy="{N(at.Y)}" r="2.6" fill="#fff" stroke="{colour}" stroke-width="1.3"/>""",
        _ => $"""<path d="M{N(at.X)} {N(at.Y - 7)}l7 7-7 7-7-7Z" fill="{colour}" stroke="#fff" stroke-width="1.3"/>""",
    });

    /// <summary>Text whose baseline passes through <paramref name="at"/>.</summary>
    public void Text(string text, Vector2 at, Lettering lettering)
    {
        string place = lettering.Degrees == 0
            ? $"x=\"{N(at.X)}\" y=\"{N(at.Y)}\""
            : $"transform=\"translate({N(at.X)} {N(at.Y)}) rotate({N(lettering.Degrees)})\"";
        string weight = lettering.Bold ? " font-weight=\"bold\"" : "";
        string halo =
            lettering.Halo ? " stroke=\"#fff\" stroke-width=\"3\" stroke-opacity=\"0.85\" paint-order=\"stroke\"" : "";
        string look = $"font-size=\"{N(lettering.Size)}\" text-anchor=\"{lettering.Anchor}\" "
            + $"fill=\"{lettering.Colour}\"{weight}{halo}";
        Add($"<text {place} {look}>{Markup.Escape(text)}</text>");
    }

    /// <summary>Cuts off whatever <paramref name="draw"/> puts outside a rectangle.</summary>
    public void Clipped(Vector2 corner, Vector2 size, Action draw)
    {
        (string x, string y, string width, string height) = (N(corner.X), N(corner.Y), N(size.X), N(size.Y));
        Add($"""<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">""");
        draw();
        Add("</svg>");
    }

    public string Document(Vector2 size, string description) =>
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{Markup.Escape(description)}"
         width="{N(size.X)}" height="{N(size.Y)}" viewBox="0 0 {N(size.X)} {N(size.Y)}"
         font-family="{Lettering.Family}" stroke-linejoin="round">
        <rect width="{N(size.X)}" height="{N(size.Y)}" fill="#fff"/>
        {_body}</svg>

        """;

    private static string N(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Path(IEnumerable<IEnumerable<Vector2>> lines, string close) => string.Concat(
        lines.Select(line => string.Join(' ', line.Select(Pair)))
            .Where(points => points.Length > 0)
            .Select(points => $"M{points}{close}"));

    private static string Pair(Vector2 point) => $"{N(Math.Round(point.X, 1))},{N(Math.Round(point.Y, 1))}";

    private void Add(string element) => _body.Append(element).Append('\n');
}
