using System.Globalization;
using System.Text.Json;
using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>The store's cases, and the results and checkpoints of their cells. Every sweep shares them.</summary>
internal sealed class CellRecords(IStore store, ComputePool pool)
{
    public const string Cases = "scenarios";

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(20);

    // While the threads have work, more results are on their way. Once they have none, waiting gains nothing.
    private readonly GroupCommit _commit = new(store, () => Task.WhenAny(pool.Drained(), Task.Delay(Linger)));

    public static string Results(string caseKey) => $"cells:{caseKey}";

    public static bool IsResults(string table) => table.StartsWith(Results(""), StringComparison.Ordinal);

    public static string Checkpoints(string caseKey) => $"checkpoints:{caseKey}";

    public async Task<CaseText?> ReadCase(string key) => await store.Read(Cases, [key]) is [{ } record]
        ? JsonSerializer.Deserialize(record, RecordJson.Default.CaseText)
        : null;

    /// <summary>Stores a case unless it is there, so that any silo can find it by its key.</summary>
    public async Task AddCase(StoredCase stored)
    {
        if (await store.Read(Cases, [stored.Key]) is [null])
            await store.Write(
                [new(Cases, stored.Key, JsonSerializer.Serialize(stored.Text, RecordJson.Default.CaseText))]);
    }

    public async Task<bool> HasAny(StoredCase stored) => (await store.Scan(Results(stored.Key), 1)).Count > 0;

    /// <summary>Whether each point has a result.</summary>
    public async Task<bool[]> Has(StoredCase stored, params RulePoint[] points) =>
        Array.ConvertAll(await Read(Results(stored.Key), points), record => record is not null);

    /// <summary>The result at each point, or null where it is not finished.</summary>
    public async Task<RulePerformance?[]> ReadResults(StoredCase stored, RulePoint[] points) =>
        [.. points.Zip(await Read(Results(stored.Key), points),
            (point, record) => record is null ? null : stored.Read(point, record))];

    /// <summary>Up to so many of a case's finished cells, in no particular order.</summary>
    public async Task<KnownCell[]> SomeCells(StoredCase stored, int count) =>
    [
        .. from entry in await store.Scan(Results(stored.Key), count)
           let point = stored.Point(entry.Key)
           select new KnownCell(stored.Case.Budget, point, stored.Read(point, entry.Value!)),
    ];

    public Task WriteResult(StoredCase stored, RulePoint point, string record) =>
        _commit.Write(new(Results(stored.Key), StoredCase.KeyOf(point), record));

    /// <summary>Each point's checkpoint, or the default where it has none.</summary>
    public async Task<Checkpoint[]> ReadCheckpoints(StoredCase stored, params RulePoint[] points) => Array.ConvertAll(
        await Read(Checkpoints(stored.Key), points),
        record => record?.Split(' ', 2) is [string target, string tally]
            ? new Checkpoint(stored.ReadTally(tally), long.Parse(target, CultureInfo.InvariantCulture))
            : default);

    /// <summary>Stores a cell's checkpoint or, given null, removes it.</summary>
    public Task WriteCheckpoint(StoredCase stored, RulePoint point, Checkpoint? state) => _commit.Write(new(
        Checkpoints(stored.Key),
        StoredCase.KeyOf(point),
        state is var (tally, target) ? $"{Fields.Join(target)} {stored.Record(tally)}" : null));

    private async Task<string?[]> Read(string table, RulePoint[] points)
    {
        if (points.Length <= ISweepGrain.PageSize)
            return await store.Read(table, Array.ConvertAll(points, StoredCase.KeyOf));

        List<string?> records = new(points.Length);
        foreach (RulePoint[] page in points.Chunk(ISweepGrain.PageSize))
            records.AddRange(await Read(table, page));

        return [.. records];
    }
}
