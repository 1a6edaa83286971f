using System.Text.RegularExpressions;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Finds what separates a text's cells by trying each candidate on its first rows.</summary>
internal static partial class SeparatorSearch
{
    private const int RowsTried = 200;

    // Earlier ones win a tie: they are less likely to stand inside a cell.
    private const string Candidates = "\t;|, ";

    /// <summary>The separator, or null if each line is one cell.</summary>
    public static char? Find(TextFile text, ReadingOptions options)
    {
        if (Hinted(text) is { } hinted)
            return hinted;

        Trial whole = new(text, null);
        Trial? best = Candidates.Where(text.Head.Contains)
            .Select(separator => new Trial(text, separator))
            .Where(trial => trial.Splits && trial.Digits >= whole.Digits)
            .MaxBy(trial => (trial.HasHeader, trial.Digits));
        if (best is not { Separator: ',' or ' ', HasHeader: false } || best.Digits > whole.Digits)
            return best?.Separator;
        if (whole.Header is not null)
            return null;
        return best.Separator == ',' ? CommaOrNothing(best, whole, options, text.Source) : ' ';
    }

    /// <summary>The separator that a first line such as <c>sep=;</c> names for Excel.</summary>
    public static char? Hinted(TextFile text) =>
        ExcelHint().Match(text.Head) is { Success: true } hint ? hint.Groups[1].Value[0] : null;

    // Every line, such as 12,5, is both one number and several.
    private static char? CommaOrNothing(Trial split, Trial whole, ReadingOptions options, string source)
    {
        bool isPadded = split.Data.Any(row => row.Skip(1).Any(cell => cell is ['0', >= '0' and <= '9', ..]));
        bool isRagged = split.Data.Any(row => row.Length != split.Data[0].Length);
        if (options.DecimalMark == ',' || isPadded || isRagged)
            return null;
        if (options.DecimalMark == '.'
            || (split.Data.Count > 2 && ColumnRoles.Counts(split.Data.Select(row => row[0]))))
            return ',';

        throw new InvalidInputException(
            $"{source} has no header, and a line such as {Wording.Quoted(whole.Data[0][0])} could be one number or "
            + $"several. Give {options.Flag("decimal-mark", "comma")} or {options.Flag("separator", "comma")}, "
            + "or add a header.");
    }

    [GeneratedRegex("""\A"?sep=([^"\r\n\0])"?[\r\n]""")]
    private static partial Regex ExcelHint();

    private sealed class Trial
    {
        public Trial(TextFile text, char? separator)
        {
            Separator = separator;
            using StringReader reader = new(text.Head);
            foreach ((_, string[] raw, _) in DelimitedText.Records(reader, separator, text.Source).Take(RowsTried))
            {
                string[] cells = Array.ConvertAll(raw, CellText.Clean);
                if (cells.All(cell => cell.Length == 0) || Remarks.IsComment(cells[0]))
                    continue;

                int digits = cells.Where(IsNumber).Sum(cell => cell.Count(char.IsDigit));
                Digits += digits;
                if (digits > 0)
                    Data.Add(cells);
                else if (Data.Count == 0)
                    Header = cells;
            }
        }

        public char? Separator { get; }

        /// <summary>The rows that have a number.</summary>
        public List<string[]> Data { get; } = [];

        /// <summary>The last row before them.</summary>
        public string[]? Header { get; }

        /// <summary>
        /// How many digits fall in cells that are numbers. A wrong separator leaves some among other text.
        /// </summary>
        public int Digits { get; }

        public bool Splits => (HasHeader && Separator != ' ') || 2 * Data.Count(row => row.Length > 1) > Data.Count;

        public bool HasHeader => Header is { Length: > 1 } && Data.Any(row => row.Length == Header.Length);

        private static bool IsNumber(string cell) => NumberSyntax.Classify(cell) >= CellKind.Plain;
    }
}
