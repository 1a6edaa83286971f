using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>The part of a file that holds data, as columns with distinct names.</summary>
internal sealed class Table
{
    /// <summary>The name of a lone column that has no header.</summary>
    public const string BareName = "value";

    private const int MaxTitleRows = 6;

    private readonly IReadOnlyList<string>? _header;

    private Table(RawTable raw, IReadOnlyList<string>? header, List<int> rows, ColumnRole[]? roles = null)
    {
        (Raw, _header, Rows) = (raw, header, rows);
        if (rows.Count == 0)
        {
            throw new InvalidInputException(
                $"{raw.Source} has no rows of data. Check that the simulation wrote its output.");
        }

        int width = Math.Max(rows.Max(raw.Extent), header?.Count ?? 0);
        roles ??= header is null ? null : NetLogoTable.Roles(header);
        DistinctNames names = new();
        Columns = [.. Enumerable.Range(0, width).Select(column =>
        {
            string given = header?.ElementAtOrDefault(column) ?? "";
            string name = given.Length > 0 ? given : width == 1 ? BareName : $"column {column + 1}";
            return new TableColumn(raw, names.Add(name), rows.Count, i => (rows[i], column))
            {
                IsUnnamed = header is not null && given.Length == 0,
                Role = roles?.ElementAtOrDefault(column) ?? raw.Roles.GetValueOrDefault(given),
            };
        })];
    }

    public RawTable Raw { get; }

    /// <summary>The file's name in messages.</summary>
    public string Source => Raw.Source;

    /// <summary>The raw table's row for each position in a column.</summary>
    public IReadOnlyList<int> Rows { get; }

    public IReadOnlyList<TableColumn> Columns { get; }

    public bool HasHeader => _header is not null;

    /// <summary>The kinds of cell that stand in the columns of numbers.</summary>
    public IReadOnlySet<CellKind> NumericKinds => field ??= Enum.GetValues<CellKind>()
        .Where(kind => Columns.Any(column => column.IsNumeric && column.CountOf(kind) > 0))
        .ToHashSet();

    public static Table Of(RawTable raw, ReadingOptions options, Action<string> note)
    {
        if (raw.EmptyRows > 0)
            note($"Skipped {NumberText.Count(raw.EmptyRows, "empty row")}.");
        if (raw.Names is not null)
            return new(raw, raw.Names, [.. Enumerable.Range(0, raw.Rows)]);

        (int? header, int body) = new HeaderSearch(raw).Find(options);
        List<int> skipped = [.. Enumerable.Range(0, body).Where(row => row != header)];
        List<int> rows = new(raw.Rows - body);
        for (int row = body; row < raw.Rows; row++)
            (Remarks.IsComment(raw, row) || (header is { } top && Repeats(raw, row, top)) ? skipped : rows).Add(row);

        // In a table of several columns, lone words below the last numbers are footnotes.
        while (rows is [int first, .., int last] && raw.Extent(first) > 1 && raw.Kinds(last) is [CellKind.Word])
        {
            skipped.Add(last);
            rows.RemoveAt(rows.Count - 1);
        }

        RequireMostRead(raw, header, rows, skipped);
        if (skipped.Count > 0)
        {
            string lines = Wording.Rows(skipped.Order().Select(raw.Line));
            string example = raw.Texts(skipped[0]).First(text => text.Length > 0);
            note($"Skipped {lines}: titles, units or comments, such as {Quoted(example)}.");
        }

        return new(raw, header is { } named ? NamesIn(raw, named, rows) : null, rows);
    }

    /// <summary>The table with only the rows at these positions.</summary>
    public Table Only(IEnumerable<int> positions) => new(Raw, _header, [.. positions.Select(i => Rows[i])]);

    /// <summary>The same cells, with each column in the role given.</summary>
    public Table WithRoles(Func<TableColumn, ColumnRole> role) =>
        new(Raw, _header, [.. Rows], [.. Columns.Select(role)]);

    /// <summary>The column that a user means by a name, or by a number from 1.</summary>
    public TableColumn Named(string name, bool isRepeatable = true) =>
        TryNamed(name) ?? throw NameMatch.Unknown(
            "column", name, [.. Columns.Where(column => !column.IsUnnamed).Select(column => column.Name)],
            isRepeatable);

    public TableColumn? TryNamed(string name)
    {
        string? found = NameMatch.Find(name, [.. Columns.Select(column => column.Name)]);
        return Columns.Where((column, i) => found is null ? name == $"{i + 1}" : column.Name == found).FirstOrDefault();
    }

    /// <summary>Fails on a row whose cells may have slipped into the wrong columns.</summary>
    public void RequireAligned()
    {
        if (Raw.Separator is not { } separator)
            return;

        int expected = _header?.Count ?? Raw.Width(Rows[0]);
        foreach (int row in Rows)
        {
            int extent = Raw.Extent(row);
            if (extent > expected || (extent < expected && separator == ' '))
            {
                throw new InvalidInputException(
                    $"Row {Raw.Line(row)} of {Raw.Source} has {NumberText.Count(extent, "cell")}, "
                    + $"and the {(HasHeader ? "header" : "first row")} has {expected}. Put quotation marks round any "
                    + "cell that holds the separator, and write NA where there is no value.");
            }
        }
    }

    // Lines that were passed over as titles, but have digits and outnumber the rows, are the results in a form that
    // was not understood. A header is some evidence that the rows are the table, so more lines may stand above one.
    private static void RequireMostRead(RawTable raw, int? header, List<int> rows, List<int> skipped)
    {
        int[] unread =
        [
            .. skipped.Where(row => !Remarks.IsComment(raw, row) && !(header is { } top && Repeats(raw, row, top))
                && raw.Texts(row).Any(text => text.Any(char.IsAsciiDigit))),
        ];
        if (NetLogoTable.HeaderRow(raw) is not null || rows.Count == 0
            || unread.Length <= Math.Max(MaxTitleRows, (header is null ? 1 : 4) * rows.Count))
            return;

        int example = unread[unread.Length / 2];
        throw new InvalidInputException(
            $"Most of {raw.Source} is not a table: {NumberText.Count(unread.Length, "row")} would be skipped and only "
            + $"{NumberText.Count(rows.Count)} read. Row {raw.Line(example)} is "
            + $"{Quoted(string.Join(raw.Separator ?? ' ', raw.Texts(example)))}. "
            + "Write the results as CSV, with a header and a row for each run, or as a JSON object on each line.");
    }

    // Files that were joined end to end repeat their header.
    private static bool Repeats(RawTable raw, int row, int header) =>
        raw.Cell(row, 0).SequenceEqual(raw.Cell(header, 0)) && raw.Texts(row).SequenceEqual(raw.Texts(header));

    private static List<string> NamesIn(RawTable raw, int header, List<int> rows)
    {
        List<string> names = [.. Enumerable.Range(0, raw.Width(header)).Select(column => raw.Text(header, column))];
        if (Remarks.IsComment(raw, header))
            names[0] = names[0].TrimStart('#', ' ');
        if (names.Any(name => name.Length > ReadingLimits.NameCharacters))
        {
            throw ReadingLimits.Exceeded(
                $"A name in row {raw.Line(header)} of {raw.Source}", ReadingLimits.NameCharacters, "characters");
        }

        // R's write.table leaves the column of row names out of the header.
        bool hasRowNames =
            rows.Count > 1 && raw.Extent(rows[0]) == names.Count + 1 && rows.All(row => raw.Width(row) > names.Count)
            && (raw.Kind(rows[0], 0) == CellKind.Word || ColumnRoles.Counts(rows.Select(row => raw.Text(row, 0))));
        if (hasRowNames)
            names.Insert(0, "");
        return names;
    }
}
