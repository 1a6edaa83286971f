using System.Text;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary>
/// Finds the result at the end of what a run printed: a number, a CSV row under its header, or a JSON object.
/// </summary>
internal static class RunOutput
{
    /// <summary>The values by their columns in the journal.</summary>
    /// <exception cref="InvalidInputException">The output holds no result.</exception>
    public static OrderedDictionary<string, double> Read(string output, IReadOnlyList<string> groups)
    {
        string[] lines = [.. output.Split('\r', '\n').Where(line => !string.IsNullOrWhiteSpace(line))];
        if (lines.Length == 0)
            throw new InvalidInputException("It printed nothing.");

        (string result, char? separator) = groups.Count > 0 ? (output, null) : Ending(lines);
        OrderedDictionary<string, double> values = [];
        ReadingOptions options = new() { Groups = groups, Separator = separator };
        foreach ((string scenario, string measure, double value) in SingleReplication.Read(result, options))
            values[JournalColumn.Name(groups.Count > 0 ? scenario : null, measure)] = value;
        return values.Values.Any(double.IsFinite) ? values : throw NoResult(lines[^1]);
    }

    private static (string Text, char? Separator) Ending(string[] lines)
    {
        if (lines[^1].TrimEnd().EndsWith('}'))
        {
            int opening = Array.FindLastIndex(lines, line => line.StartsWith('{'));
            return (string.Join('\n', lines.Skip(opening)), null);
        }

        string above = lines.Length > 1 ? lines[^2] : "";
        if ("\t;,".Where(c => above.Contains(c) && lines[^1].Contains(c)).ToArray() is [char separator, ..])
            return ($"{above}\n{lines[^1]}", separator);
        if (!IsNumber(lines[^1]))
            throw NoResult(lines[^1]);
        if (IsNumber(above))
        {
            throw new InvalidInputException(
                "It printed several numbers, one under another. Print one, or name them in a header.");
        }

        // One word above the number is its name; anything else there is a log.
        bool isNamed = lines.Length == 2 && above.Trim().Trim('"').All(c => char.IsLetterOrDigit(c) || c == '_');
        return (isNamed ? $"{above}\n{lines[^1]}" : $"{Table.BareName}\n{lines[^1]}", null);
    }

    private static bool IsNumber(string line) =>
        NumberSyntax.Classify(Encoding.UTF8.GetBytes(CellText.Clean(line).Trim('"'))) >= CellKind.Plain;

    private static InvalidInputException NoResult(string line) => new(
        $"Its output ends with '{Spelling.Quote(line)}', which is not a finite number, a CSV row under its header, "
        + "or a JSON object with numbers.");
}
