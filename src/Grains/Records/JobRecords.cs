using System.Text.Json;
using Sweep.Statistics;
using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>
/// The store's records of one kind of job: each one's plan, its latest run, and the cells that failed in that run. A
/// plan without a run is that of a job whose deletion is not finished.
/// </summary>
internal sealed class JobRecords(IStore store, JobKind kind)
{
    public JobKind Kind => kind;

    public string Plans { get; } = Table(kind, "plans");

    /// <summary>The keys of the cases that a search has used, each under <c>ID/CASE</c>.</summary>
    public string UsedCases { get; } = Table(kind, "cases");

    private string Runs { get; } = Table(kind, "runs");

    // The end of a run is kept apart, and outranks its heartbeats. Those may still come, from another process that has
    // not yet seen a cancellation or from a frozen silo that does not yet know that it was replaced.
    private string Ends { get; } = Table(kind, "ends");

    /// <summary>The records of every kind of job.</summary>
    public static JobRecords[] All(IStore store) =>
        [.. Enum.GetValues<JobKind>().Select(each => new JobRecords(store, each))];

    /// <summary>The latest run of every job of every kind, the latest first.</summary>
    public static async Task<RunRecord[]> AllRuns(IStore store) =>
        [.. (await Task.WhenAll(All(store).Select(records => records.AllRuns())))
            .SelectMany(runs => runs).OrderByDescending(run => run.Status.StartedAt)];

    public static string Failures(string id) => $"failures:{id}";

    /// <summary>Has the serialiser compiled, which takes a tenth of a second, by using it on empty records.</summary>
    public static void WarmUp()
    {
        _ = ParseRun(ToText(new(new() { Id = "", Subject = "" }, false, 0, AlgorithmVersions.Current)));
        _ = JsonSerializer.Serialize(
            new([new(new("", "", Method.Exact, null), [0], [0])]), RecordJson.Default.SweepPlan);
    }

    public async Task<string?> ReadPlan(string id) => (await store.Read(Plans, [id]))[0];

    public async Task<RunRecord?> ReadRun(string id) => await ReadRun(Ends, id) ?? await ReadRun(Runs, id);

    public async Task<IEnumerable<RunRecord>> AllRuns() =>
        (await store.Scan(Ends, int.MaxValue))
            .UnionBy(await store.Scan(Runs, int.MaxValue), entry => entry.Key)
            .Select(entry => ParseRun(entry.Value!));

    public async Task<string[]> RunningIds() =>
        [.. (await AllRuns()).Where(run => run.Status.State == SweepState.Running).Select(run => run.Status.Id)];

    /// <summary>Stores a plan with a run of it that has not ended, in place of any earlier run.</summary>
    public Task Begin(string plan, RunRecord run) =>
        store.Write([new(Plans, run.Status.Id, plan), ToEntry(run), new(Ends, run.Status.Id, null)]);

    public Task WriteRun(RunRecord run) => store.Write([ToEntry(run)]);

    /// <summary>Removes a job's run. It writes nothing, so it works on a store that is full.</summary>
    public Task Forget(string id) => store.Write([new(Runs, id, null), new(Ends, id, null)]);

    /// <summary>The status with which a job was cancelled; null if it was not.</summary>
    public async Task<SweepStatus?> Cancellation(string id) =>
        await ReadRun(Ends, id) is { Status: { State: SweepState.Cancelled } status } ? status : null;

    public Task AddUsedCase(string id, StoredCase stored) =>
        store.Write([new(UsedCases, $"{id}/{stored.Key}", stored.Text.Model)]);

    public Task<string?[]> ReadFailures(string id, StoredCase stored, IEnumerable<RulePoint> points) =>
        store.Read(Failures(id), [.. points.Select(point => CellGrain.Key(stored.Key, point))]);

    public Task WriteFailures(string id, StoredCase stored, IEnumerable<(RulePoint Point, string Cause)> failures) =>
        store.Write(
        [.. failures.Select(failure =>
            new StoreEntry(Failures(id), CellGrain.Key(stored.Key, failure.Point), failure.Cause))]);

    public async Task<FailedRun[]> ReadFailedRuns(string id) =>
    [
        .. (await store.Scan(Failures(id), int.MaxValue))
            .Select(entry => (Run: Fields.Split<int>(entry.Key), Report: entry.Value!))
            .Select(failure => new FailedRun(failure.Run[0], failure.Run[1], failure.Report)),
    ];

    public Task WriteFailedRuns(string id, IEnumerable<FailedRun> runs) =>
        store.Write([.. runs.Select(
            run => new StoreEntry(Failures(id), Fields.Join(run.Scenario, run.Replication), run.Report))]);

    public Task ForgetFailures(string id) => store.Clear(Failures(id));

    private static string Table(JobKind kind, string name) =>
        kind == JobKind.Sweep ? name : $"{kind.ToString().ToLowerInvariant()}-{name}";

    private static string ToText(RunRecord run) => JsonSerializer.Serialize(run, RecordJson.Default.RunRecord);

    private static RunRecord ParseRun(string record) =>
        JsonSerializer.Deserialize(record, RecordJson.Default.RunRecord)!;

    private StoreEntry ToEntry(RunRecord run) =>
        new(run.Status.State is SweepState.Running or SweepState.Interrupted ? Runs : Ends, run.Status.Id, ToText(run));

    private async Task<RunRecord?> ReadRun(string table, string id) =>
        await store.Read(table, [id]) is [{ } record] ? ParseRun(record) : null;
}
