using System.Text.Json;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>The store's records of sweeps: each one's plan, its latest run, and the cells that failed in that run.</summary>
internal sealed class SweepRecords(IStore store)
{
    private const string Plans = "plans";
    private const string Runs = "runs";

    // Apart from the run's record, which its coordinator, perhaps in another process, writes over every second.
    private const string Cancellations = "cancellations";

    public async Task<SweepPlan?> ReadPlan(string id) =>
        await store.Read(Plans, [id]) is [{ } record] ? JsonSerializer.Deserialize(record, RecordJson.Default.SweepPlan) : null;

    public async Task<RunRecord?> ReadRun(string id) => await store.Read(Runs, [id]) is [{ } record] ? ParseRun(record) : null;

    public async Task<IEnumerable<RunRecord>> AllRuns() => (await store.Scan(Runs, int.MaxValue)).Select(entry => ParseRun(entry.Value!));

    /// <summary>Stores a plan with a new run of it, which no earlier cancellation applies to.</summary>
    public Task Begin(SweepPlan plan, RunRecord run) => store.Write(
    [
        new(Plans, run.Status.Id, JsonSerializer.Serialize(plan, RecordJson.Default.SweepPlan)),
        new(Cancellations, run.Status.Id, null),
        ToEntry(run),
    ]);

    public Task WriteRun(RunRecord run) => store.Write([ToEntry(run)]);

    public Task Cancel(RunRecord run) => store.Write([new(Cancellations, run.Status.Id, "cancelled"), ToEntry(run)]);

    public async Task<bool> IsCancelled(string id) => await store.Read(Cancellations, [id]) is [not null];

    public Task<string?[]> ReadFailures(string id, Engine engine, IEnumerable<CellPoint> points) =>
        store.Read(Failures(id), [.. points.Select(point => CellGrain.Key(engine.Key, point))]);

    public Task WriteFailures(string id, Engine engine, IEnumerable<(CellPoint Point, string Cause)> failures) =>
        store.Write([.. failures.Select(failure => new Entry(Failures(id), CellGrain.Key(engine.Key, failure.Point), failure.Cause))]);

    public Task ForgetFailures(string id) => store.Clear(Failures(id));

    private static string Failures(string id) => $"failures:{id}";

    private static RunRecord ParseRun(string record) => JsonSerializer.Deserialize(record, RecordJson.Default.RunRecord)!;

    private static Entry ToEntry(RunRecord run) => new(Runs, run.Status.Id, JsonSerializer.Serialize(run, RecordJson.Default.RunRecord));
}
