using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Sweep.Tables;

/// <summary>The ways in which programs and people write a number in a cell of UTF-8.</summary>
internal static partial class NumberSyntax
{
    /// <summary>The units that may stand beside a number or under a column's name.</summary>
    public const string Units =
        "%|[$€£¥]|ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|mg|g|kg|mm|cm|m|km|ml|l|hz|v|w|kwh?|mb|gb";

    // Room for the smallest double, written out in full.
    private const int MaxNumberLength = 1100;

    private static readonly NumberFormatInfo DecimalComma =
        new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    public static CellKind Classify(string cell) => Classify(Encoding.UTF8.GetBytes(cell));

    public static CellKind Classify(ReadOnlySpan<byte> cell)
    {
        if (cell.IsEmpty)
            return CellKind.Empty;
        if (cell.Length > MaxNumberLength)
            return CellKind.Word;
        if (ClassifyBare(cell) is { } bare)
            return bare;

        string text = Encoding.UTF8.GetString(cell);
        if (Missing().IsMatch(text))
            return CellKind.Missing;
        if (Failed().IsMatch(text))
            return CellKind.Failed;

        return (ReadFormatted(text, '.', out _), ReadFormatted(text, ',', out _)) switch
        {
            (null, null) => CellKind.Word,
            (_, null) => CellKind.Point,
            (null, _) => CellKind.Comma,
            _ when text.Contains('.') => CellKind.PointOrThousands,
            _ => text.Contains(',') ? CellKind.CommaOrThousands : CellKind.Plain,
        };
    }

    /// <summary>The value under a decimal mark, if the cell has one, and the unit written beside it.</summary>
    public static double? Read(ReadOnlySpan<byte> cell, char mark, out string unit)
    {
        unit = "";
        NumberFormatInfo format = mark == ',' ? DecimalComma : NumberFormatInfo.InvariantInfo;
        if (double.TryParse(cell, NumberStyles.Float, format, out double value))
            return value;
        return cell.Length > MaxNumberLength ? null : ReadFormatted(Encoding.UTF8.GetString(cell), mark, out unit);
    }

    // Nearly every cell is a sign, digits, one mark and an exponent; these are told apart without making a string.
    private static CellKind? ClassifyBare(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> rest = cell[0] is (byte)'-' or (byte)'+' ? cell[1..] : cell;
        ReadOnlySpan<byte> whole = TakeDigits(ref rest);
        if (whole.IsEmpty)
            return null;
        if (rest.IsEmpty)
            return CellKind.Plain;
        if (rest[0] is not ((byte)'.' or (byte)','))
            return null;

        bool point = rest[0] == '.';
        rest = rest[1..];
        int decimals = TakeDigits(ref rest).Length;
        bool exponent = rest is [(byte)'e' or (byte)'E', (byte)'-' or (byte)'+', _, ..]
            && !rest[2..].ContainsAnyExceptInRange((byte)'0', (byte)'9');
        if (decimals == 0 || !(rest.IsEmpty || exponent))
            return null;
        if (decimals == 3 && whole.Length <= 3 && whole[0] != '0' && !exponent)
            return point ? CellKind.PointOrThousands : CellKind.CommaOrThousands;
        return point ? CellKind.Point : CellKind.Comma;
    }

    private static ReadOnlySpan<byte> TakeDigits(scoped ref ReadOnlySpan<byte> rest)
    {
        int end = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        ReadOnlySpan<byte> digits = end < 0 ? rest : rest[..end];
        rest = rest[digits.Length..];
        return digits;
    }

    private static double? ReadFormatted(string text, char mark, out string unit)
    {
        Match match = Formatted().Match(string.Concat(text.Select(c => WithDecimalPoint(Narrow(c), mark))));
        unit = match.Groups["unit"].Value;
        int signs = match.Groups["minus"].Captures.Count + match.Groups["bracket"].Captures.Count;
        if (!match.Success || signs > 1 || (mark == ',' && text.EndsWith(',')))
            return null;

        string digits = string.Concat(match.Groups["digits"].Value.Where(c => c == '.' || char.IsAsciiDigit(c)));
        string exponent = match.Groups["exponent"].Success ? "e" + match.Groups["exponent"].Value : "";
        double size = double.Parse(digits + exponent, CultureInfo.InvariantCulture);
        return signs == 1 ? -size : size;
    }

    private static char Narrow(char c) => c switch
    {
        '\u2212' or '\u2013' => '-',
        '\u2019' => '\'',
        >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
        _ => c,
    };

    private static char WithDecimalPoint(char c, char mark) => (mark, c) switch
    {
        (',', ',') => '.',
        (',', '.') => ',',
        _ => c,
    };

    [GeneratedRegex(
        $$"""
        ^(?<bracket>\()? (\+|(?<minus>-))? ((?<unit>[$€£¥])\ ?(?<minus>-)?)?
        (?<digits> [0-9]+(\.[0-9]*)? | \.[0-9]+
          | [1-9][0-9]{0,2} (?<group>[,'\ ])[0-9]{3} (\k<group>[0-9]{3})* (\.[0-9]*)? (?!e) )
        (e(?<exponent>[-+]?[0-9]+) | d(?<exponent>[-+][0-9]+))?
        (?<minus>-)? (?(bracket)\)) (\ ?\[?(?<unit>{{Units}})\]?)?\z
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Formatted();

    [GeneratedRegex(@"^(#?n/?a|<na>|-?nan|null|none|missing|[-–—.])\z", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex(@"^([-+]?(inf|infinity|∞)|#[\w/]+[!?]|##+|Err:[0-9]+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Failed();
}
