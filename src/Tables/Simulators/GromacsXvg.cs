using System.Globalization;
using System.Text.RegularExpressions;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>GROMACS's xvg: comments, then lines that begin with @ and name the columns, then rows of numbers.</summary>
internal static partial class GromacsXvg
{
    public static RawTable? TryRead(TextFile text)
    {
        string[] commands =
        [
            .. text.HeadLines().Select(line => line.Trim()).TakeWhile(line => line is [] or ['#' or '@', ..])
                .Where(line => line.StartsWith('@')),
        ];
        if (!commands.Any(Command().IsMatch))
            return null;

        Dictionary<string, string> labels = [];
        foreach (Match label in commands.Select(line => Label().Match(line)).Where(label => label.Success))
            labels[label.Groups["of"].Value] = CellText.Clean(label.Groups["text"].Value);

        RawTable? raw = null;
        bool hasEnded = false;
        foreach ((int number, string line) in text.ReadLines())
        {
            string[] cells = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            hasEnded |= cells is ["&"];
            if (cells is [] or [['#' or '@' or '&', ..], ..])
                continue;
            if (hasEnded)
            {
                throw new InvalidInputException(
                    $"Row {number} of {text.Source} begins a second set of data, after '&'. Save each set as a file.");
            }

            raw ??= Headed(text.Source, labels, cells.Length, commands.Any(HasErrorBars().IsMatch));
            if (cells.Length != raw.Names!.Count)
            {
                throw new InvalidInputException(
                    $"Row {number} of {text.Source} has {NumberText.Count(cells.Length, "cell")}"
                    + $", and the first row has {raw.Names.Count}. If the run was cut short, remove the row.");
            }

            Array.ForEach(cells, raw.AddWithDecimalPoint);
            raw.EndRow(number);
        }

        return raw ?? new(text.Source, "GROMACS xvg") { Names = [] };
    }

    private static RawTable Headed(string source, Dictionary<string, string> labels, int width, bool hasErrorBars)
    {
        string axis = labels.GetValueOrDefault("xaxis", "time");
        if (!TimeAxis().IsMatch(axis))
        {
            throw new InvalidInputException($"{source} is an xvg plot against {Wording.Quoted(axis)}, and not against "
                + "time, so its rows are not the steps of a run. Name a series in time, such as gmx energy writes.");
        }

        // A lone curve has no legend. Its axis may be labelled with no more than a unit, such as "(nm)".
        string? lone = labels.GetValueOrDefault("yaxis") is [not '(', ..] quantity
            ? quantity
            : labels.GetValueOrDefault("title");
        string NameOf(int set) => labels.GetValueOrDefault(string.Create(CultureInfo.InvariantCulture, $"s{set}"))
            ?? (set == 0 && (width == 2 || hasErrorBars) ? lone : null) ?? $"column {set + 2}";

        RawTable raw = new(source, "GROMACS xvg") { Names = [axis, .. Enumerable.Range(0, width - 1).Select(NameOf)] };
        foreach ((int column, string name) in raw.Names.Index())
        {
            raw.Roles[name] = column == 0 ? ColumnRole.Clock
                : column > 1 && hasErrorBars ? ColumnRole.Bookkeeping
                : ColumnRole.Measure;
        }

        return raw;
    }

    [GeneratedRegex(@"\A@\s*(title|[xy]axis|TYPE|s[0-9]+|legend)\s", RegexOptions.IgnoreCase)]
    private static partial Regex Command();

    [GeneratedRegex("""
        \A@\s*((?<of>title)|(?<of>[xy]axis)\s+label|(?<of>s[0-9]+)\s+legend)\s+"(?<text>.{1,1000})"
        """)]
    private static partial Regex Label();

    [GeneratedRegex(@"\A@\s*TYPE\s+xyd", RegexOptions.IgnoreCase)]
    private static partial Regex HasErrorBars();

    [GeneratedRegex(@"time|frame|step|\bt\b|\b[fpnum]s\b", RegexOptions.IgnoreCase)]
    private static partial Regex TimeAxis();
}
