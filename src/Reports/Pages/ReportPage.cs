using Sweep.Statistics;
using static Sweep.Reports.Markup;

namespace Sweep.Reports;

/// <summary>
/// One HTML file that needs no network, written from top to bottom. Every string is taken as text. Its only script
/// reads maps off under the pointer, and the page reads as well without it.
/// </summary>
internal sealed class ReportPage(string title)
{
    private const int MaxFileStemLength = 80;

    private readonly List<(string Html, Part Part)> _body = [];
    private readonly List<string> _warnings = [];
    private readonly HashSet<MapReadings> _maps = [];
    private readonly Dictionary<string, string> _figures = [];
    private readonly List<FileNotReplacedException> _unwritten = [];

    private enum Part
    {
        Lead,
        Body,
        FileLink,
    }

    /// <summary>The style sheet, for other pages that should look like a report.</summary>
    public static string Style { get; } = PageAsset.Read(typeof(ReportPage).Assembly, "report.css");

    /// <summary>The script for maps, for other pages that show them.</summary>
    public static string Script { get; } = PageAsset.Read(typeof(ReportPage).Assembly, "pointing.js");

    public string Title => title;

    /// <summary>The text of its <see cref="Lead"/>.</summary>
    public string? Finding { get; private set; }

    /// <summary>The text of each <see cref="Warning"/>.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    private string ScriptIfNeeded => _maps.Count > 0 ? $"\n<script>{Script}</script>" : "";

    /// <summary>The finding, in a plain sentence or two. It goes first.</summary>
    public void Lead(string text) => _body.Add(($"""<p class="lead">{Prose(Finding = text)}</p>""", Part.Lead));

    public void Heading(string text) => Add($"<h2>{Escape(text)}</h2>");

    public void Paragraph(string text) => Add($"<p>{Escape(text)}</p>");

    /// <summary>Paragraphs under a heading; nothing if there are none.</summary>
    public void Section(string heading, IEnumerable<string> paragraphs)
    {
        foreach ((int index, string text) in paragraphs.Index())
        {
            if (index == 0)
                Heading(heading);
            Paragraph(text);
        }
    }

    /// <summary>Something that the reader must not overlook.</summary>
    public void Warning(string text)
    {
        _warnings.Add(text);
        Add($"""<p class="warning">{Escape(text)}</p>""");
    }

    /// <summary>Links to files that lie beside the page.</summary>
    public void Files(params IEnumerable<(string Name, string Content)> files)
    {
        IEnumerable<string> items =
            files.Select(file => $"<li>{Link(file.Name, file.Name)}: {Escape(file.Content)}</li>");
        _body.Add(($"<ul>{string.Concat(items)}</ul>", Part.FileLink));
    }

    /// <summary>A table. Columns of numbers are set to the right, and empty columns are left out.</summary>
    public void Table(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows, string? caption = null)
    {
        IReadOnlyList<string>[] all = [.. rows];
        (int Index, string Class)[] columns =
        [
            .. TableColumns.InUse(headings.Count, all)
                .Select(index =>
                    (index, TableColumns.IsNumeric(all.Select(row => row[index])) ? " class=\"number\"" : "")),
        ];
        Add($"""<div class="table" tabindex="0"><table><thead>{Row(headings, "th")}</thead><tbody>""");
        Array.ForEach(all, row => Add(Row(row, "td")));
        Add("</tbody></table></div>");
        if (caption is not null)
            Add($"""<p class="caption">{Escape(caption)}</p>""");

        string Row(IReadOnlyList<string> cells, string tag) => $"<tr>{Cells(cells, tag)}</tr>";

        string Cells(IReadOnlyList<string> cells, string tag) =>
            string.Concat(columns.Select(column => $"<{tag}{column.Class}>{Escape(cells[column.Index])}</{tag}>"));
    }

    /// <summary>Numbered figures, two abreast where there is room. Each is also saved as a file.</summary>
    public void Figures(params IEnumerable<Figure> figures)
    {
        Add("""<div class="figures">""");
        foreach (Figure figure in figures)
        {
            (string svg, Frame frame) = figure.Draw();
            string file = FileFor(figure.Name);
            _figures.Add(file, svg);
            if (figure.Readings is { } unwritten && _maps.Add(unwritten))
                Add($"""<script type="application/json" id="{unwritten.Id}">{unwritten.ToJson()}</script>""");

            string places = figure.Readings is not { } map ? "" : $" data-map=\"{map.Id}\" "
                + $"data-x=\"{Pixels(map.Etas, frame.X)}\" data-y=\"{Pixels(map.Deltas, frame.Y)}\"";
            Add($"<figure{places}>{svg}<figcaption><b>Figure {_figures.Count}.</b> {Prose(figure.Caption)}");
            _body.Add((Link(file, "SVG"), Part.FileLink));
            Add("</figcaption></figure>");
        }

        Add("</div>");
    }

    /// <summary>What follows the finding, for another page to take in. It has no links to files.</summary>
    public string ToFragment() => Html(part => part == Part.Body);

    /// <param name="withFiles">Whether it links to its figures and data, which must then be saved beside it.</param>
    public string ToHtml(bool withFiles = true) =>
        $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{PageAsset.Policy(Script)}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Escape(title)}</title>
        <style>
        {Style}</style>
        </head>
        <body>
        <main>
        <h1>{Escape(title)}</h1>
        {Html(part => withFiles || part != Part.FileLink)}</main>{ScriptIfNeeded}
        </body>
        </html>

        """;

    /// <summary>
    /// Writes rows as a CSV file beside the page. If it cannot be written, as when Excel holds it open, the rest of the
    /// report still is, and <see cref="Save"/> names it.
    /// </summary>
    public Task SaveRowsAsync<TRow>(
        string folder, string file, IAsyncEnumerable<TRow> rows, CancellationToken cancellation) =>
        SaveFileAsync(folder, file, output => CsvFile.WriteAsync(output, rows, cancellation));

    /// <summary>Writes any file beside the page, as <see cref="SaveRowsAsync"/> does.</summary>
    public async Task SaveFileAsync(string folder, string file, Func<Stream, Task> write)
    {
        try
        {
            await WholeFile.WriteAsync(Path.Combine(folder, file), write);
        }
        catch (FileNotReplacedException error)
        {
            NoteUnwritten(error);
        }
    }

    /// <summary>
    /// Writes report.html and the figures into a folder, which is made if need be. Returns the page's path.
    /// </summary>
    /// <exception cref="IOException">
    /// A file of the report could not be replaced. All the others were written.
    /// </exception>
    public string Save(string folder)
    {
        foreach ((string file, string svg) in _figures)
            SaveText(Path.Combine(folder, file), svg);

        string page = Path.Combine(folder, "report.html");
        SaveText(page, ToHtml());
        return _unwritten.Count == 0
            ? page
            : throw new IOException(
                $"{string.Join(' ', _unwritten.Select(error => error.Message))} The rest of the report is in "
                + $"'{folder}'.",
                _unwritten[0]);
    }

    private static string Pixels(double[] values, Scale scale) =>
        string.Join(' ', values.Select(value => NumberText.Exact(Math.Round(scale.Pixel(value), 1))));

    // A line must not break within "η = 0.9" or "0.84 ± 0.01".
    private static string Prose(string text) => Escape(text
        .Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal)
        .Replace(" ± ", "\u00A0±\u00A0", StringComparison.Ordinal));

    private static string Link(string file, string text) =>
        $"""<a href="{Uri.EscapeDataString(file)}">{Escape(text)}</a>""";

    // The name may come from a user's file, so only letters and digits are kept.
    private string FileFor(string name)
    {
        string spaced = string.Concat(
            name.Take(MaxFileStemLength).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '));
        string stem =
            string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("figure"));
        return Enumerable.Range(1, _figures.Count + 1)
            .Select(copy => copy == 1 ? $"{stem}.svg" : $"{stem}-{copy}.svg")
            .First(file => !_figures.ContainsKey(file));
    }

    private void SaveText(string path, string text)
    {
        try
        {
            WholeFile.Write(path, text);
        }
        catch (FileNotReplacedException error)
        {
            NoteUnwritten(error);
        }
    }

    private void NoteUnwritten(FileNotReplacedException error)
    {
        _unwritten.Add(error);
        Warning($"{Path.GetFileName(error.Path)} could not be replaced, so the file beside this page is an older one.");
    }

    private string Html(Func<Part, bool> wanted) =>
        string.Concat(_body.Where(each => wanted(each.Part)).Select(each => $"{each.Html}\n"));

    private void Add(string html) => _body.Add((html, Part.Body));
}
