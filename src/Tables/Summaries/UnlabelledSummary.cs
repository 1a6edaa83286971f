using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>
/// Finds the sums at the foot of a spreadsheet that nobody labelled. They begin with a row that holds the mean or the
/// total of every column, to more digits than a replication would match by chance.
/// </summary>
internal static class UnlabelledSummary
{
    private const int MaxSummaryRows = 8;
    private const int MinAbove = 5;

    // Longer tables are written by programs, and are not worth a second pass.
    private const int MaxRows = 100_000;

    // The chance of a coincidence that is tolerated: more below an empty row, and less where further rows would go too.
    private const double ChanceApart = 0.02;
    private const double ChanceLast = 1e-4;
    private const double ChanceWithin = 1e-7;

    /// <summary>The positions of the summary's rows; none if there is no summary.</summary>
    public static IEnumerable<int> Rows(Table table)
    {
        int count = table.Rows.Count;
        if (count > MaxRows)
            return [];

        TableColumn[] columns = [.. table.Columns.Where(column => column.IsNumeric)];
        for (int start = Math.Max(MinAbove, count - MaxSummaryRows); start < count; start++)
        {
            double tolerated = StandsApart(table, start) ? ChanceApart : start == count - 1 ? ChanceLast : ChanceWithin;
            if (ChanceOfMatching(columns, start) <= tolerated)
                return Enumerable.Range(start, count - start);
        }

        return [];
    }

    private static bool StandsApart(Table table, int row)
    {
        int Line(int position) => table.Raw.Line(table.Rows[position]);
        return Line(row) > Line(row - 1) + 1 && Line(row - 1) == Line(row - 2) + 1;
    }

    // Measures are often functions of each other, so the best column counts alone. 1 if any column does not match.
    private static double ChanceOfMatching(TableColumn[] columns, int row)
    {
        double chance = 1;
        foreach (TableColumn column in columns)
        {
            if (ValueAt(column, row) is not { } value)
                continue;

            RunningMoments above =
                RunningMoments.Of(Enumerable.Range(0, row).Select(i => ValueAt(column, i) ?? double.NaN));
            if (above.Count < MinAbove)
                continue;

            double step = value == 0 ? double.PositiveInfinity : DecimalDigits.Of(value, maxDigits: 10).LastPlace;
            if (Math.Min(Math.Abs(value - above.Mean), Math.Abs(value - (above.Mean * above.Count))) > 0.51 * step)
                return 1;

            // A total lies far out in the tail, where a replication is so much the less likely to fall.
            double distance = Math.Max(above.StandardDeviation, Math.Abs(value - above.Mean));
            if (step <= above.StandardDeviation)
                chance = Math.Min(chance, step / distance * (above.StandardDeviation / distance));
        }

        return chance;
    }

    private static double? ValueAt(TableColumn column, int i) =>
        column.Guess(i) is { } value && double.IsFinite(value) ? value : null;
}
