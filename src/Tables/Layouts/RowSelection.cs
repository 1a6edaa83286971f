using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Applies the user's conditions to a table's rows.</summary>
internal static class RowSelection
{
    public static Table Apply(Table table, ReadingOptions options, Action<string> note)
    {
        int all = table.Rows.Count;
        foreach (RowFilter filter in options.Where)
        {
            TableColumn column = table.Named(filter.Name, isRepeatable: false);
            int[] rows = Matching(column, filter.Value);
            if (rows.Length > 0)
            {
                table = table.Only(rows);
            }
            else if (filter.Value != RowFilter.Any)
            {
                string among = table.Rows.Count < all ? " that meets the other conditions" : "";
                throw new InvalidInputException(
                    $"No row of {table.Source}{among} has {Quoted(filter.Value)} in {Quoted(column.Name)}. "
                    + $"Choose from {Names(column.Texts().Distinct())}.");
            }
        }

        if (table.Rows.Count < all)
        {
            note($"Kept {NumberText.Count(table.Rows.Count)} of {NumberText.Count(all, "row")}, "
                + $"with {Names(options.Where.Select(filter => $"{filter.Name}={filter.Value}"))}.");
        }

        return table;
    }

    /// <summary>
    /// The columns of a selected table that the conditions name, and whether each is to be pooled over.
    /// </summary>
    public static IEnumerable<(TableColumn Column, bool IsPooled)> Columns(Table table, ReadingOptions options) =>
        from filter in options.Where
        let column = table.Named(filter.Name)
        select (column, filter.Value == RowFilter.Any && Matching(column, filter.Value).Length == 0);

    // The very text; or else the same number, as 0.50 is 0.5; or else the text in another case.
    private static int[] Matching(TableColumn column, string typed)
    {
        string value = CellText.Clean(typed);
        double? number = NumberSyntax.Read(System.Text.Encoding.UTF8.GetBytes(value), '.', out string unit);
        bool IsNumber(int i) =>
            column.Kind(i) >= CellKind.Plain && Math.Abs(number!.Value) < 1e15
            && (column.Number(i, '.', out string own) ?? column.Number(i, ',', out own)) is { } cell
            && Math.Abs(cell - number.Value) <= 1e-15 * Math.Abs(cell) && (unit.Length == 0 || unit == own);

        int[] Rows(Func<int, bool> matches) => [.. Enumerable.Range(0, column.Count).Where(matches)];
        int[] exact = Rows(i => column.Text(i) == value || (number is not null && column.IsNumeric && IsNumber(i)));
        return exact.Length > 0
            ? exact
            : Rows(i => column.Text(i).Trim('"').Equals(value, StringComparison.OrdinalIgnoreCase));
    }
}
