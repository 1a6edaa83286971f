using Orleans.Concurrency;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>The coordinator of one sweep: it fans the cells out, and gathers them into pages and contours.</summary>
[GrainType("sweep"), Reentrant]
internal sealed class SweepGrain(JobServices services, SheetReader reader, ComputePool pool)
    : JobGrain<SweepPlan>(JobKind.Sweep, RecordJson.Default.SweepPlan, services), ISweepGrain
{
    private Sheet[]? _sheets;

    public Task<SweepStatus> SubmitAs(SweepPlan plan, string? user)
    {
        PlanReview.CheckSize(plan);
        return PlanId.Of(plan) == Id
            ? Start(plan, user)
            : throw new InvalidInputException($"The plan is not that of sweep {Spelling.Quote(Id)}.");
    }

    public Task<SweepStatus> Submit(SweepPlan plan) => SubmitAs(plan, null);

    public Task<SweepStatus> Resume() => ResumeAs(null);

    public Task<SweepStatus> Cancel() => CancelAs(null);

    public Task<SweepStatus> GetStatus(TimeSpan wait = default) => Status(wait);

    public async Task<Cell[]> GetCells(int sheet, long first) =>
        await reader.Page(await Stored(), await Sheet(sheet), first, ISweepGrain.PageSize);

    public async Task<Cell[]> GetMapCells(int sheet) =>
        await reader.Page(await Stored(), SheetContours.Thin(await Sheet(sheet)), first: 0, int.MaxValue);

    public async Task<ContoursReply> GetContours(int sheet) =>
        ContoursReply.Of(await reader.Contours(await Stored(), await Sheet(sheet)));

    protected override async Task<SweepStatus> Review(SweepPlan plan)
    {
        Sheet[] sheets = await Sheets(plan);
        await pool.Run(Id, _ => PlanReview.Check(sheets));
        string subject = PlanSubject.Of(plan.Sheets.Select(sheet => sheet.Case));
        return new() { Id = Id, Title = plan.Title, Subject = subject, Cells = plan.Cells };
    }

    protected override async Task<IJobWork> Prepare(SweepPlan plan, RunRecord origin)
    {
        Sheet[] sheets = await Sheets(plan);
        await Services.Cells.Cases.KeepSamples(sheets.Select(sheet => sheet.Case.Model));
        return new SweepWork(sheets, origin, Services.Cells);
    }

    private async Task<Sheet[]> Sheets(SweepPlan plan) => _sheets ??= await plan.Parse(Services.Cells.Cases.ModelOf);

    private async Task<Sheet> Sheet(int index)
    {
        Sheet[] sheets = await Sheets(await GetPlan());
        return sheets[Require.Whole(index, 0, sheets.Length - 1, "The number of a sheet")];
    }
}
