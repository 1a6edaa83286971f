using System.Text;
using System.Text.RegularExpressions;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>What a printed value is.</summary>
internal enum PrintedKind
{
    Text,

    /// <summary>Nothing, or a word such as NA that says there is no value.</summary>
    Missing,

    /// <summary>Inf, or what else a failed calculation leaves.</summary>
    NotFinite,

    Number,
}

/// <summary>One value as a run printed it, before the study's decimal mark is applied.</summary>
/// <param name="Text">As it was printed.</param>
/// <param name="Kind">Whether it is a number.</param>
/// <param name="WithPoint">The number if the decimal mark is a point; null if it cannot be.</param>
/// <param name="WithComma">The number if the decimal mark is a comma; null if it cannot be.</param>
/// <param name="Unit">The unit beside it, or nothing.</param>
internal sealed partial record PrintedValue(
    string Text, PrintedKind Kind, double? WithPoint = null, double? WithComma = null, string Unit = "")
{
    // What Python prints around a number, as in np.float64(12.5).
    private const string Wrapper = @"(?:(?:np|numpy|torch)\.\w+|tensor|array|Decimal)\(";

    private const int MaxLength = 1200;
    private const string MoreUnits = "[nuµμ]s|sec|second|minute|hour|day|weeks?|years?|[kmgt]i?b|k|°[cf]";

    public bool IsText => Kind == PrintedKind.Text;

    /// <summary>Whether it is like 1.125, a fraction under one decimal mark and thousands under the other.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    /// <summary>The decimal mark that it shows, if it can have only one.</summary>
    public char? Mark => (WithPoint, WithComma) switch { (not null, null) => '.', (null, not null) => ',', _ => null };

    /// <summary>A number of JSON, which has no unit and no doubt about its decimal mark.</summary>
    public static PrintedValue Exact(double number) => double.IsFinite(number)
        ? new(Statistics.NumberText.Exact(number), PrintedKind.Number, number, number)
        : new("Infinity", PrintedKind.NotFinite);

    /// <param name="text">The value, perhaps with a unit.</param>
    /// <param name="anyUnit">Whether any few words may be its unit. Otherwise "3 errors" is text.</param>
    public static PrintedValue Parse(string text, bool anyUnit = false)
    {
        text = CellText.Clean(text);
        if (text.Length > MaxLength || IsPlainlyText(text))
            return new(text, PrintedKind.Text);

        string bare = Wrapped().Match(text) is { Success: true } wrapped ? wrapped.Groups["number"].Value : text;
        PrintedValue value = ParseNumber(bare);
        if (value.IsText && NumberAndUnit().Match(bare) is { Success: true } match
            && (anyUnit && match.Groups["gap"].Length > 0 || KnownUnit().IsMatch(match.Groups["unit"].Value))
            && ParseNumber(match.Groups["number"].Value) is { Kind: PrintedKind.Number } number)
            value = number with { Unit = $"{number.Unit} {match.Groups["unit"].Value}".TrimStart() };
        return value with { Text = text };
    }

    // A quick test that saves running the regular expressions on a log's words. It lets NaN, none, missing and inf by.
    private static bool IsPlainlyText(string text) =>
        text is [char first, ..] && char.IsLetter(first) && !text.EndsWith(')')
        && (text.Length > "infinity".Length || !"nNmMiI".Contains(first));

    private static PrintedValue ParseNumber(string text)
    {
        byte[] cell = Encoding.UTF8.GetBytes(text);
        CellKind kind = NumberSyntax.Classify(cell);
        switch (kind)
        {
            case CellKind.Word:
                return new(text, PrintedKind.Text);
            case CellKind.Empty or CellKind.Missing:
                return new(text, PrintedKind.Missing);
            case CellKind.Failed:
                return new(text, PrintedKind.NotFinite);
        }

        string unit = "";
        double? withPoint = kind == CellKind.Comma ? null : NumberSyntax.Read(cell, '.', out unit);
        double? withComma = kind == CellKind.Point ? null : NumberSyntax.Read(cell, ',', out unit);
        return double.IsFinite(withPoint ?? withComma ?? double.NaN)
            ? new(text, PrintedKind.Number, withPoint, withComma, unit)
            : new(text, PrintedKind.NotFinite);
    }

    [GeneratedRegex($$"""
        ^( {{Wrapper}} ['\[]? (?<number>[^\s,'\[\]()]+) ['\]]? (,\ \w+=[^()]*)? \)
        | \[\ * (?<number>[^\s,\[\]]+) \ *\] )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Wrapped();

    [GeneratedRegex(@"^(?<number>.*?[0-9%])(?<gap> *)(?<unit>[\p{L}°/][\p{L}°/²³]*( [\p{L}/]+){0,2})\z")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(
        $@"^(({NumberSyntax.Units}|{MoreUnits})|\p{{L}}*/({NumberSyntax.Units}))\z", RegexOptions.IgnoreCase)]
    private static partial Regex KnownUnit();
}
