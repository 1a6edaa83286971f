using System.Text.Json;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>The JSON of hyperfine and of Google Benchmark, which keep summaries beside their runs.</summary>
internal static class BenchmarkJson
{
    private static readonly string[] Bookkeeping =
    [
        "family_index", "per_family_instance_index", "run_name", "run_type", "repetitions", "threads", "iterations",
        "time_unit",
    ];

    /// <summary>The runs in an array of the document, or null if neither program wrote it.</summary>
    public static RawTable? TryRead(JsonElement root, JsonElement array, JsonRecords records, Action<string> note)
    {
        JsonElement[] rows = [.. array.EnumerateArray()];
        if (rows.All(row => Has(row, "command") && Has(row, "times")))
        {
            records.Lists = records.Lists.Count > 0 ? records.Lists : ["times"];
            return records.ReadAll(rows, _ => { });
        }

        if (!Has(root, "context") || !rows.All(row => Has(row, "name")))
            return null;

        JsonElement[] runs = [.. rows.Where(row => !Has(row, "aggregate_name"))];
        if (runs.Length == 0)
        {
            throw new InvalidInputException($"{records.Source} holds only summaries of Google Benchmark's runs. "
                + "Run the benchmarks again, and have them report every repetition.");
        }

        if (runs.Length < rows.Length)
            note($"Skipped {NumberText.Count(rows.Length - runs.Length, "aggregate")}: a summary, not data.");

        RawTable raw = records.ReadAll(runs, note);
        foreach (string name in raw.Names!)
            raw.Roles[name] = Bookkeeping.Contains(name) ? ColumnRole.Bookkeeping : ColumnRole.Measure;
        raw.Roles["name"] = ColumnRole.Parameter;
        raw.Roles["repetition_index"] = ColumnRole.Replication;
        return raw;
    }

    private static bool Has(JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(key, out _);
}
