using System.Text.RegularExpressions;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>A line that is wholly names and values: <c>wait: 12.5 min</c>, or <c>wait=12.5 busy=0.8</c>.</summary>
internal static partial class NamedValueSyntax
{
    private const int MaxLineLength = 100_000;
    private const int MaxPartLength = 400;

    public static ResultBlock? Read(string[] lines, int at)
    {
        if (lines[at].Length > MaxLineLength)
            return null;

        string line = WithoutLogPrefix(lines[at]);
        if (LogMessage().IsMatch(line))
            return null;

        if (Pairs(line) is { } fields && fields.Exists(field => !field.Value.IsText))
        {
            bool isTiming = fields.Exists(field => field.IsTiming)
                && fields.TrueForAll(field => field.IsTiming || !field.IsMeasure);
            BlockRank rank = isTiming ? BlockRank.Timing : BlockRank.Result;
            return new(ResultForm.NamedValues, at, at + 1, [fields]) { Rank = rank };
        }

        if (line.Length > MaxPartLength || LoosePair().Match(line) is not { Success: true } pair)
            return null;

        ResultField loose = new(pair.Groups["name"].Value, PrintedValue.Parse(pair.Groups["value"].Value.TrimEnd('.')));
        return loose.Value.Kind == PrintedKind.Number
            ? new(ResultForm.NamedValues, at, at + 1, [[loose]]) { Rank = BlockRank.Loose }
            : null;
    }

    /// <summary>
    /// The line without a bullet, a time, a tag in brackets or the level INFO, and without R's quotes.
    /// </summary>
    public static string WithoutLogPrefix(string line)
    {
        line = CellText.Clean(line);
        string rest = line[LogPrefix().Match(line).Length..];
        return rest is ['"', .. string quoted, '"'] && !quoted.Contains('"') ? quoted : rest;
    }

    // Splits the line at each : and =. A part in the middle holds a value and the next name, or only a name if the part
    // before it is a title, as in "Run 3: x=1".
    private static List<ResultField>? Pairs(string line)
    {
        line = ObjectText().Match(line) is { Success: true } printed ? printed.Groups["pairs"].Value : line;
        string[] parts = Sign().Split(line.AsSpan().ContainsAny("(±/") ? Remark().Replace(line, UnitIn) : line);
        if (parts.Length < 3 || parts.Any(part => part.Length > MaxPartLength))
            return null;

        List<ResultField> fields = [];
        string name = CountedTitle().Replace(parts[0], "");
        for (int i = 2; i < parts.Length - 1; i += 2)
        {
            (PrintedValue? value, string next) = ValueAndName(parts[i].Trim(), parts[i - 1] == "=");
            if (value is not null)
                fields.Add(new(Trimmed(name), value));
            else if (fields.Count > 0 || Alarm().IsMatch(name))
                return null;
            name = next;
        }

        string last = parts[^1].TrimEnd(',', ';', '.', '|', ' ');
        fields.Add(
            new(Trimmed(name), last.Length == 0 ? new("", PrintedKind.Text) : PrintedValue.Parse(last, anyUnit: true)));
        return fields.TrueForAll(field => Name().IsMatch(field.Name)) ? fields : null;
    }

    private static (PrintedValue? Value, string Name) ValueAndName(string text, bool followsEquals)
    {
        if (Delimited().Match(text) is { Success: true } match)
            return (PrintedValue.Parse(match.Groups["value"].Value, anyUnit: true), match.Groups["name"].Value);

        string[] words = text.Split(' ', 4);
        for (int count = Math.Min(2, words.Length - 1); count > 0; count--)
        {
            PrintedValue value = PrintedValue.Parse(string.Join(' ', words[..count]));
            if (!value.IsText || (count == 1 && followsEquals))
                return (value, string.Join(' ', words[count..]));
        }

        return (null, text);
    }

    // "(min)" after a value is its unit, which later runs must keep.
    private static string UnitIn(Match remark) =>
        PrintedValue.Parse($"1 {remark.Value.Trim(' ', '(', ')')}") is { Unit: [_, ..] unit } ? $" {unit}" : "";

    private static string Trimmed(string name) => name.Trim(' ', '\t', '.');

    [GeneratedRegex("""
        ^( \[(?!(warn|error|debug|trace))[^\[\]{}]{1,60}\]\ +(?=\S)
        | [0-9]{4}[-/][0-9]{2}[-/][0-9]{2}[T\ ] | [0-9]{2}:[0-9]{2}:[0-9]{2}([.,][0-9]+)?Z?\ +
        | (?-i:INFO)\b[-:\ ]+ | [-*•]\ +(?=\p{L}) )*
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex LogPrefix();

    // A log level and then a sentence, as in "Warning: 3 customers left: 3". A measure may be called "error" or
    // "Warning count", so the level alone is not enough.
    [GeneratedRegex("""
        ^( (Warning|WARN(ING)?) \ *:\ * [-+]?[0-9]+([.,][0-9]+)*%? \ \p{L}
         | (?i:warn(ing)?|error|debug|trace|note) \ *:\ * [1-9][0-9]* (\ \p{Ll}+){2}
         | (?i:warn(ing)?|error|debug|trace) (\ +-\ | !)
         | (WARN(ING)?|DEBUG) \ +[\p{Ll}0-9] )
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex LogMessage();

    // As Python prints a data class: Results(wait=12.5, busy=0.8).
    [GeneratedRegex(@"^\w*\((?<pairs>\w+ ?=([^()]|\([^()]*\))*)\)\z")]
    private static partial Regex ObjectText();

    // A sign within brackets belongs to a name, as in P(wait=0).
    [GeneratedRegex(@"([:=])(?![^()]{0,40}\))")]
    private static partial Regex Sign();

    // What follows a value and is no part of it: "± 0.3" or "(sd 3.2)".
    [GeneratedRegex("""
        (?<=[:=][^:=]{1,60})
        ( \s(±|\+/-)\s?[0-9][0-9.,]*(?<!,) | (?<=\S)\s{1,9}\([^()]{0,80}\)(?!\s{0,60}[:=]) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Remark();

    [GeneratedRegex(@"^[^,]*[0-9], +")]
    private static partial Regex CountedTitle();

    [GeneratedRegex(@"^(?<value>.*[^\s,;|])(\s*[;|\t]|,|\s\s|\sand\s)\s*(?<name>[\p{L}_].*)\z")]
    private static partial Regex Delimited();

    [GeneratedRegex(@"^(?=.*\p{L})[\p{L}\p{N}_%][^;|]{0,99}\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"warn|error|debug|trace|^\s*#", RegexOptions.IgnoreCase)]
    private static partial Regex Alarm();

    [GeneratedRegex("""
        ^( (?<name>[\p{L}_][\w.]{0,99})\ | (?<name>[\p{L}_][^,;\t]{0,99}?)(\ {2,}|\ *[,;\t]\ *|\ (is|was)\ ) )
        (?<value>[-+$€£]?[0-9.].{0,40})\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex LoosePair();
}
