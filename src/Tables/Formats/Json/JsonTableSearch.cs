using System.Text.Json;
using Sweep.Statistics;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>
/// Finds the table in a document that is one JSON object: a frame from pandas, an array of records, or lists of
/// numbers. A document with none of them is a single record.
/// </summary>
internal sealed class JsonTableSearch(
    JsonElement root, JsonRecords records, ReadingOptions options, Action<string> note)
{
    public RawTable Read()
    {
        if (options.Sheet is null && PandasJson.TryAdd(root, records))
            return records.Finish(note);

        (string Name, JsonElement Value)[] leaves = [.. JsonRecords.Leaves(root)];
        (string Name, JsonElement Value)[] lists = [.. leaves.Where(leaf => JsonRecords.IsNumbers(leaf.Value))];

        // Google Benchmark lists the processor's caches beside its results.
        (string Name, JsonElement Value)[] arrays =
            [.. leaves.Where(leaf => HoldsRows(leaf.Value) && leaf.Name != "context.caches")];
        if (options.Sheet is { } typed)
        {
            string[] names = [.. arrays.Concat(lists).Select(array => array.Name)];
            string name = NameMatch.Find(typed, names) ?? throw Spelling.Unknown("array", typed, names);
            return ReadArray(leaves.First(leaf => leaf.Name == name));
        }

        if (lists.Any(IsNamed))
            return ReadLists(leaves, [.. lists.Where(IsNamed)]);

        (string Name, JsonElement Value)[] withMeasure =
            [.. arrays.Where(array => JsonRecords.Leaves(array.Value[0]).Any(IsNamed))];
        if (withMeasure.Length > 0 || !leaves.Any(IsNamed))
        {
            if ((withMeasure.Length > 0 ? withMeasure : arrays) is [_, ..] candidates)
                return candidates is [var only] ? ReadArray(only) : throw SeveralArrays(candidates);
            if (lists.Length > 0)
                return ReadLists(leaves, lists);
        }

        records.Add(root);
        return records.Finish(note);
    }

    private static bool HoldsRows(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array && !JsonRecords.IsList(value) && value.EnumerateArray()
            .SelectMany(row => JsonRecords.Leaves(row))
            .Any(leaf => leaf.Value.ValueKind == JsonValueKind.Number || JsonRecords.IsNumbers(leaf.Value));

    private bool IsNamed((string Name, JsonElement Value) leaf) => NameMatch.FindsAny(options.Measures, leaf.Name);

    private RawTable ReadArray((string Name, JsonElement Value) array)
    {
        note($"Took the rows from the array {Quoted(array.Name)}.");
        return BenchmarkJson.TryRead(root, array.Value, records, note)
            ?? records.ReadAll(array.Value.EnumerateArray(), note);
    }

    // Any other list of the same length is a column too: it may hold the scenarios or the seeds.
    private RawTable ReadLists((string Name, JsonElement Value)[] leaves, (string Name, JsonElement Value)[] wanted)
    {
        int[] lengths = [.. wanted.Select(list => list.Value.GetArrayLength()).Distinct()];
        if (lengths.Length > 1 && !wanted.All(IsNamed))
        {
            throw new InvalidInputException(
                $"{records.Source} has lists of different lengths: {Names(wanted.Select(list => list.Name))}. "
                + $"Name the one to use, with {options.Flag("measure", "NAME")}.");
        }

        int rows = lengths.Max();
        (string Name, JsonElement[] Values)[] columns =
        [
            .. leaves
                .Where(leaf => JsonRecords.IsList(leaf.Value) && (leaf.Value.GetArrayLength() == rows || IsNamed(leaf)))
                .Select(list => (list.Name, list.Value.EnumerateArray().ToArray())),
        ];
        note($"Took the rows from the {(columns.Length == 1 ? "list" : "lists")} "
            + $"{Names(columns.Select(list => list.Name))}.");
        for (int row = 0; row < rows; row++, records.Line++)
            records.Add(columns.Select(list => (list.Name, list.Values.ElementAtOrDefault(row))));
        return records.Finish(note);
    }

    private InvalidInputException SeveralArrays((string Name, JsonElement Value)[] arrays) =>
        new($"{records.Source} has several arrays of records: {Names(arrays.Select(array => array.Name))}. "
            + $"Choose one with {options.Flag("sheet", "NAME")}.");
}
