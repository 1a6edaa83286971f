using System.Text.RegularExpressions;

namespace Sweep.Tables;

/// <summary>
/// A CSV file that a spreadsheet opened with the wrong separator and saved again. Each line became one cell, so it is
/// in quotation marks, and its own are doubled.
/// </summary>
internal static partial class RequotedLines
{
    private const int LinesTried = 200;

    /// <summary>The text as it was before, or the same text if it is not of this kind.</summary>
    public static TextFile Unquote(TextFile text, Action<string> note)
    {
        string[] lines = [.. text.HeadLines().Where(line => line.Length > 0).Take(LinesTried)];
        if (2 * lines.Count(HoldsRow) <= lines.Length)
            return text;

        note("Each line is in quotation marks, as a spreadsheet saves it. Read the cells inside them.");
        return text.Rewrite(line => Inside(line) ?? line.TrimEnd(';'));
    }

    // "1,5" is a number with a decimal comma, and not a row.
    private static bool HoldsRow(string line) =>
        Inside(line) is { } row && row.AsSpan().ContainsAny(",;\t") && row.Any(char.IsAsciiDigit)
        && NumberSyntax.Classify(CellText.Clean(row)) == CellKind.Word;

    private static string? Inside(string line) =>
        OneCell().Match(line) is { Success: true } cell ? cell.Groups[1].Value.Replace("\"\"", "\"") : null;

    [GeneratedRegex("""
        \A"((?>[^"]+|"")*)"[;,\t]*\z
        """)]
    private static partial Regex OneCell();
}
