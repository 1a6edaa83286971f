using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>
/// Turns columns into numbers: settles the decimal mark, and accounts for every cell that is not one.
/// </summary>
internal sealed class NumberReader(Table table, ReadingOptions options, Action<string> note)
{
    private bool _saidComma;
    private bool _saidAssumedMark;

    /// <summary>
    /// The column's values, with NaN where a cell is empty or says that it has none. A column of true
    /// and false gives 1 and 0.
    /// </summary>
    public double[] Read(TableColumn column)
    {
        char mark = options.DecimalMark ?? MarkOf(column);
        double[] values = new double[column.Count];
        List<int> missing = [];
        string? commonUnit = null;
        for (int i = 0; i < values.Length; i++)
        {
            if (column.Number(i, mark, out string unit) is { } value && double.IsFinite(value))
            {
                values[i] = unit == (commonUnit ??= unit) ? value : throw OtherUnit(column, i, commonUnit);
                continue;
            }

            if (!column.HasNumbers && bool.TryParse(column.Text(i), out bool happened))
            {
                values[i] = happened ? 1 : 0;
                continue;
            }

            values[i] =
                column.Kind(i) is CellKind.Empty or CellKind.Missing ? double.NaN : throw BadCell(column, i, mark);
            missing.Add(column.Line(i));
        }

        if (commonUnit is { Length: > 0 })
            note($"Read {Quoted(column.Name)} in the unit of its cells, {Quoted(commonUnit)}.");
        if (missing.Count > 0)
        {
            note($"{Quoted(column.Name)} has no value in {NumberText.Count(missing.Count)} of "
                + $"{NumberText.Count(values.Length, "cell")} ({Rows(missing.Distinct())}).");
        }

        return values;
    }

    private char MarkOf(TableColumn column)
    {
        (int points, int commas) = (column.CountOf(CellKind.Point), column.CountOf(CellKind.Comma));
        bool doubtfulPoints = column.CountOf(CellKind.PointOrThousands) > 0;
        bool doubtfulCommas = column.CountOf(CellKind.CommaOrThousands) > 0;
        if (points + commas == 0 && !doubtfulPoints && !doubtfulCommas)
            return '.';

        char mark = (points + commas > 0 ? (commas > points ? ',' : '.') : MarkOfOtherColumns())
            ?? MarkBySeparator(column, doubtfulPoints, doubtfulCommas);
        if (mark == ',')
            SayOnce(ref _saidComma, "Read numbers with a decimal comma.");
        if (mark == ',' ? doubtfulPoints : doubtfulCommas)
        {
            string example =
                column.Text(column.First(mark == ',' ? CellKind.PointOrThousands : CellKind.CommaOrThousands));
            note($"Read {Quoted(example)} in {Quoted(column.Name)} as thousands, "
                + "since other cells show the decimal mark.");
        }

        return mark;
    }

    private char? MarkOfOtherColumns() => (Shows(CellKind.Point), Shows(CellKind.Comma)) switch
    {
        (true, false) => '.',
        (false, true) => ',',
        _ => null,
    };

    private bool Shows(CellKind kind) => table.NumericKinds.Contains(kind);

    // No cell shows the decimal mark. Files with semicolons usually have decimal commas, and others points. Assume
    // that, unless the column uses the other mark, or has whole numbers such as 987 that suggest that 1.234 is
    // thousands.
    private char MarkBySeparator(TableColumn column, bool doubtfulPoints, bool doubtfulCommas)
    {
        char? separator = table.Raw.Separator;
        if (separator == ',' && !doubtfulCommas)
            return '.';

        char usual = separator == ';' ? ',' : '.';
        int first = column.First(doubtfulCommas ? CellKind.CommaOrThousands : CellKind.PointOrThousands);
        if ((usual == ',' ? doubtfulPoints : doubtfulCommas) || HasHundreds(column))
        {
            throw new InvalidInputException(
                $"{column.Where(first)}: {Quoted(column.Text(first))} could be a fraction or thousands, and no other "
                + $"cell shows which. Give {options.Flag("decimal-mark", "point")} "
                + $"or {options.Flag("decimal-mark", "comma")}.");
        }

        SayOnce(
            ref _saidAssumedMark,
            $"Read numbers like {Quoted(column.Text(first))} as fractions. If they are thousands, "
            + $"give {options.Flag("decimal-mark", usual == ',' ? "point" : "comma")}.");
        return usual;
    }

    private static bool HasHundreds(TableColumn column) =>
        Enumerable.Range(0, column.Count)
            .Any(i => column.Kind(i) == CellKind.Plain && column.Whole(i) is >= 100 or <= -100);

    private void SayOnce(ref bool said, string message)
    {
        if (!said)
            note(message);
        said = true;
    }

    private static InvalidInputException BadCell(TableColumn column, int i, char mark)
    {
        string cause = column.Kind(i) == (mark == ',' ? CellKind.Point : CellKind.Comma)
            ? $"is not a number with a decimal {(mark == ',' ? "comma" : "point")}, as the others are"
            : "is not a finite number";
        return new(
            $"{column.Where(i)}: {Quoted(column.Text(i))} {cause}. Correct it, or write NA if there is no value.");
    }

    private static InvalidInputException OtherUnit(TableColumn column, int i, string unit) =>
        new($"{column.Where(i)}: {Quoted(column.Text(i))} differs from the cells before it, which have "
            + $"{(unit.Length == 0 ? "no unit" : $"the unit {Quoted(unit)}")}. Write them all in one unit.");
}
