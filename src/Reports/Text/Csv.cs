using System.Buffers;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>Fields of a CSV file (RFC 4180) that a spreadsheet will not run.</summary>
internal static class Csv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>Text. If it starts as a formula does, an apostrophe goes before it, as OWASP advises.</summary>
    public static string Field(string text)
    {
        bool formula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..];
        string inert = formula ? $"'{text}" : text;
        return inert.AsSpan().ContainsAny(NeedQuotes)
            ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : inert;
    }

    /// <summary>A number in full, or nothing where it is undefined.</summary>
    public static string Field(double? number) =>
        number is { } value && double.IsFinite(value) ? NumberText.Exact(value) : "";
}
