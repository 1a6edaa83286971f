using Orleans.Concurrency;
using Orleans.GrainDirectory;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>
/// Owns one point: its budget, its checkpoint and its result. It alone writes them, and it leaves memory when the
/// result is stored.
/// </summary>
[GrainType("cell"), Reentrant, Pinned, GrainDirectory(NoDirectory.Name), CollectionAgeLimit(Minutes = 2)]
internal sealed class CellGrain(CaseCache cases, CellRecords records, ComputePool pool, SharedPaths paths)
    : Grain, ICellGrain
{
    private Task _finishing = Task.CompletedTask;
    private int _calls;

    public static string Key(string caseKey, RulePoint point) => $"{caseKey}/{StoredCase.KeyOf(point)}";

    public Task<CellOutcome> Solve(string owner) => Finish(pass: null, (stored, point) =>
    {
        if (!stored.Case.IsExact)
            throw new InvalidInputException("A simulated cell needs paths to draw on.");

        // The compute thread hands its record straight to the store, so this grain wakes once and not twice.
        return pool.Run(owner, stop =>
        {
            RulePerformance result = SweepTelemetry.Timed(stored, () => stored.Case.Evaluate([point], stop)[0]).Result;
            return records.WriteResult(stored, point, StoredCase.Record(result));
        }).Unwrap();
    });

    public Task<CellOutcome> Simulate(Guid pass)
    {
        SharedPass shared = paths.Find(pass);
        return Finish(shared, (stored, point) => new CellSimulation(stored, point, shared, records).Run());
    }

    private async Task<CellOutcome> Finish(SharedPass? pass, Func<StoredCase, RulePoint, Task> compute)
    {
        _calls++;
        try
        {
            string[] parts = this.GetPrimaryKeyString().Split('/', 2);
            StoredCase stored = await cases.Find(parts[0]);
            RulePoint point = stored.Point(parts[^1]);
            pass?.RequireMember(stored, point);

            // Another sweep is computing this cell. Wait for it, without holding up the others of this pass, and take
            // over if that sweep is cancelled.
            while (!_finishing.IsCompleted)
            {
                pass?.Leave(point);
                await Task.WhenAny(_finishing).WaitAsync(pass?.Cancellation ?? default);
            }

            Task<CellOutcome> finishing = FinishOnce(stored, point, compute);
            _finishing = finishing;
            return await finishing;
        }
        finally
        {
            if (--_calls == 0)
                DeactivateOnIdle();
        }
    }

    private async Task<CellOutcome> FinishOnce(
        StoredCase stored, RulePoint point, Func<StoredCase, RulePoint, Task> compute)
    {
        if (await records.Has(stored, point) is [true])
            return new(Reused: true);

        await compute(stored, point).Traced("sweep.cell", stored, point);
        SweepTelemetry.CountCells("computed", stored.Text.Method, 1);
        return new(Reused: false);
    }
}
