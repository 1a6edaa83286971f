using System.Text.Json;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>
/// Builds a table from JSON values, a row for each. A nested key becomes <c>outer.inner</c>. A record with a list
/// that is named as a measure gives a row for each of the list's values.
/// </summary>
internal sealed class JsonRecords
{
    private const string RecordColumn = "record";

    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _columns = [];
    private readonly Dictionary<int, JsonElement> _record = [];
    private readonly HashSet<string> _listsRead = [];
    private readonly HashSet<string> _listsSkipped = [];
    private readonly ReadingOptions _options;
    private readonly RawTable _raw;
    private int _records;
    private bool _isMatrix;

    public JsonRecords(string source, string format, ReadingOptions options)
    {
        (_options, _raw) = (options, new(source, format) { Names = _names });
        Lists = options.Measures;
    }

    public string Source => _raw.Source;

    public bool IsEmpty => _records == 0;

    /// <summary>The row that the next value stands in, for messages.</summary>
    public int Line { get; set; } = 1;

    /// <summary>The keys whose lists are to be read.</summary>
    public IReadOnlyList<string> Lists { get; set; }

    /// <summary>Each value inside an object that is not itself an object, under its dotted name.</summary>
    public static IEnumerable<(string Name, JsonElement Value)> Leaves(JsonElement value, string name = "")
    {
        if (value.ValueKind != JsonValueKind.Object || name.Length > ReadingLimits.NameCharacters)
            return [(name, value)];

        string outer = name.Length == 0 ? "" : name + ".";
        return value.EnumerateObject().SelectMany(inner => Leaves(inner.Value, outer + CellText.Clean(inner.Name)));
    }

    /// <summary>Whether the value is a list of numbers, perhaps with gaps.</summary>
    public static bool IsNumbers(JsonElement value) =>
        IsList(value) && value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Number);

    /// <summary>Whether the value is an array with no arrays or objects inside.</summary>
    public static bool IsList(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().All(item => item.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object));

    public void Add(JsonElement record)
    {
        bool isRow = record.ValueKind == JsonValueKind.Array;
        if (!IsEmpty && isRow != _isMatrix)
            throw Invalid($"is {(isRow ? "an array" : "no array")}, unlike the rows before it. Write them all alike");

        _isMatrix = isRow;
        if (!isRow)
        {
            Add(Leaves(record, record.ValueKind == JsonValueKind.Object ? "" : Table.BareName));
            return;
        }

        _records++;
        foreach (JsonElement value in record.EnumerateArray())
            AddCell(value);
        _raw.EndRow(Line);
    }

    /// <summary>Adds a row of named values, with a label in the column "index" if it has one.</summary>
    public void Add(IEnumerable<(string Name, JsonElement Value)> values, string? label = null)
    {
        _records++;
        _record.Clear();
        int labelColumn = label is null ? -1 : ColumnOf("index");
        Dictionary<int, JsonElement[]> lists = [];
        foreach ((string name, JsonElement value) in values)
        {
            if (IsNumbers(value) && !NameMatch.FindsAny(Lists, name))
                _listsSkipped.Add(name);
            else if (!_record.TryAdd(ColumnOf(name), value))
                throw Invalid($"has the key {Wording.Quoted(name)} twice. Remove one");
            else if (IsNumbers(value))
                lists[ColumnOf(name)] = [.. value.EnumerateArray()];
        }

        _listsRead.UnionWith(lists.Keys.Select(column => _names[column]));
        int numberColumn = lists.Count == 0 || _names.Any(NumbersRuns) ? -1 : ColumnOf(RecordColumn);
        int rows = lists.Values.Select(list => list.Length).DefaultIfEmpty(1).Max();
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < _names.Count; column++)
            {
                if (_record.TryGetValue(column, out JsonElement value))
                    AddCell(lists.TryGetValue(column, out JsonElement[]? list) ? list.ElementAtOrDefault(row) : value);
                else
                    _raw.Add(column == labelColumn ? label! : column == numberColumn ? $"{_records}" : "");
            }

            _raw.EndRow(Line);
        }
    }

    /// <summary>Adds these records, a row each, and finishes the table.</summary>
    public RawTable ReadAll(IEnumerable<JsonElement> records, Action<string> note)
    {
        foreach (JsonElement record in records)
        {
            Add(record);
            Line++;
        }

        return Finish(note);
    }

    /// <summary>The table, once every value has been added.</summary>
    public RawTable Finish(Action<string> note)
    {
        if (_isMatrix)
        {
            _raw.Names = null;
            return BareMatrix.RequireUpright(_raw, _options);
        }

        if (_listsRead.Count > 0 && !_names.Any(NumbersRuns))
            MakeRecordsScenarios();
        if (_listsSkipped.Count == 0 || _options.OnlyNamed)
        {
            // A misspelt name is to be shown the lists among its choices.
            _names.AddRange(_listsSkipped.Except(_names));
            return _raw;
        }

        string remedy = $"To read one, give {_options.Flag("measure", _listsSkipped.First())}.";
        if (!Enumerable.Range(0, _raw.Rows).Any(_raw.HasNumber) || _names.All(ColumnNames.IsIndex))
            throw new InvalidInputException(
                $"{Source} has its numbers in lists: {Wording.Names(_listsSkipped)}. {remedy}");

        note($"Skipped {Wording.Names(_listsSkipped)}: a list in each row. {remedy}");
        return _raw;
    }

    public InvalidInputException Invalid(string cause) => new($"Row {Line} of {Source} {cause}.");

    private static bool NumbersRuns(string name) => ColumnNames.IsReplication(name) || ColumnNames.IsSeed(name);

    // Records that are not numbered as runs each hold a scenario's replications. The first text that differs in all
    // of them names the scenarios, or else their number does.
    private void MakeRecordsScenarios()
    {
        bool NamesRecords(int column) =>
            _raw.Kind(0, column) == CellKind.Word
            && Enumerable.Range(0, _raw.Rows).Select(row => _raw.Text(row, column)).Distinct().Count() == _records;

        string label = _names.Where((_, column) => NamesRecords(column)).FirstOrDefault(RecordColumn);
        foreach (string name in _names)
        {
            _raw.Roles[name] = _listsRead.Contains(name) ? ColumnRole.Measure
                : name == label ? ColumnRole.Parameter
                : ColumnRole.Bookkeeping;
        }
    }

    private int ColumnOf(string name)
    {
        if (name.Length > ReadingLimits.NameCharacters)
            throw ReadingLimits.Exceeded(
                $"A name in row {Line} of {Source}", ReadingLimits.NameCharacters, "characters");
        if (_columns.TryAdd(name, _names.Count))
            _names.Add(name);
        return _names.Count <= ReadingLimits.Columns
            ? _columns[name]
            : throw ReadingLimits.Exceeded(Source, ReadingLimits.Columns, "keys");
    }

    // A whole number is kept as it is written, since a double would round a long seed.
    private void AddCell(JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.Number && !value.TryGetUInt64(out _)
            && value.TryGetDouble(out double number) && double.IsFinite(number))
            _raw.Add(number);
        else
            _raw.Add(value.ValueKind == JsonValueKind.Null ? "null" : value.ToString());
    }
}
