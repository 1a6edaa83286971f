using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Sweep.Reports;

namespace Sweep.Silo;

/// <summary>
/// Markup that is written as an interpolated string. Whatever fills a hole is escaped, unless it is <see cref="Html"/>
/// itself, so a user's text cannot become markup by an oversight. Put attributes in quotation marks.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder? _text = new(literalLength + (16 * formattedCount));

    public static Html Of(Html html) => html;

    /// <summary>The markup, or nothing.</summary>
    public static Html If(bool condition, Html html) => condition ? html : default;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> each) =>
        Trusted(string.Concat(items.Select(item => each(item).ToString())));

    public static Html Each<T>(IEnumerable<T> items, Func<T, int, Html> each) =>
        Each(items.Index(), item => each(item.Item, item.Index));

    /// <summary>An attribute with no value, such as <c>checked</c>, after a space; or nothing.</summary>
    public static Html Switch(string attribute, bool isOn) => If(isOn, $" {attribute}");

    /// <summary>A report without its title and its finding. It has escaped its own text.</summary>
    public static Html Of(ReportPage report) => Trusted(report.ToFragment());

    /// <summary>Markup of Sweep's own making.</summary>
    public static Html Trusted(string markup)
    {
        Html html = new(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => _text!.Append(markup);

    public void AppendFormatted(Html html) => _text!.Append(html._text);

    public void AppendFormatted(string? text) => _text!.Append(Markup.Escape(text ?? ""));

    public void AppendFormatted(IFormattable value, string? format = null) =>
        AppendFormatted(value.ToString(format, CultureInfo.InvariantCulture));

    public override string ToString() => _text?.ToString() ?? "";
}
