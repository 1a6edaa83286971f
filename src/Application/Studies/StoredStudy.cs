using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>The use cases on one study of a cluster. Its findings are worked out here, from its stored runs.</summary>
internal sealed class StoredStudy : StoredJob
{
    private const int MaxListedValues = 20;

    private readonly IStudyGrain _coordinator;
    private StudyPlan? _plan;

    internal StoredStudy(string id, JobContext context, StudyPlan? submitted = null)
        : base(JobKind.Study, id, context) => (_coordinator, _plan) = (context.Grains.Study(id), submitted);

    /// <summary>What the stored runs show, whether the study is finished or not.</summary>
    /// <exception cref="RunFailedException">Every scenario has failed.</exception>
    public async Task<DriveOutcome> OutcomeAsync(CancellationToken cancellation)
    {
        StudyPlan plan = await PlanAsync(cancellation);
        SimulatorName name = SimulatorName.Parse(plan.Simulator);
        RunPlan runs = plan.ToRunPlan();
        RunTable table = new(runs.Scenarios.Count, ScratchFile.Open);
        try
        {
            await StudyCalls.LoadRuns(
                plan, runs, table, (scenario, first, count) =>
                    Context.Grains.Scenario(name.Key, scenario).Read(first, count).WaitAsync(cancellation));
            ResultShape shape = await Context.Grains.Simulator(name.Key).GetShape().WaitAsync(cancellation);
            RequireClearMarks(new(name, runs, shape));
            DrivenStudy study = StudyRules.Study(plan, table, () => shape.Columns);
            foreach (FailedRun failed in await _coordinator.GetFailures().WaitAsync(cancellation))
            {
                if (!table.Has(new(failed.Scenario, failed.Replication)))
                    study.Schedule.Fail(failed.Scenario, new(failed.Replication, failed.Report));
            }

            if (table.Count == 0 && !study.Schedule.IsOver)
                throw new IOException($"Study {Id} has no result yet. {Hint("status")} says how it stands.");
            if (!study.Schedule.IsOver)
            {
                Context.Notices.Warning(
                    $"The study is not finished, so these results are provisional. {Hint("resume")} goes on with it.");
            }

            string counted = NumberText.Count(study.Schedule.Counted, "replication");
            string[] notes = [$"Study {Id} counts {counted} of the simulator {name}."];
            return await DriveOutcome.OfAsync(
                study, notes, new(plan.Budget, "the workers a new --revision"), table, Context.Notices);
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    public override async Task<string?> HeadlineAsync(JobSummary status, CancellationToken cancellation)
    {
        using DriveOutcome outcome = await OutcomeAsync(cancellation);
        return FindingsText.Overall(outcome.Study.Findings);
    }

    public override async Task<ReportPage> ReportAsync(bool maySearch, CancellationToken cancellation)
    {
        using DriveOutcome outcome = await OutcomeAsync(cancellation);
        return outcome.Study.ToPage();
    }

    /// <summary>The error for an export of contours.</summary>
    public static InvalidInputException NoContours() => new("A study has no contour lines. Leave out --contours.");

    /// <summary>Starts a study, unless its workers or its stored runs show that it cannot be made.</summary>
    internal static async Task<StoredStudy> SubmitAsync(
        JobContext context, StudyRequest request, CancellationToken cancellation)
    {
        string? revision = request.Revision
            ?? await context.Grains.Simulator(new SimulatorName(request.Simulator, "").Key).GetLatestRevision()
                .WaitAsync(cancellation);
        SimulatorName name = new(request.Simulator, revision ?? "");
        ISimulatorGrain simulator = context.Grains.Simulator(name.Key);
        ScenarioSet scenarios = request.Plan.Scenarios;
        WorkerOffer[] workers = await simulator.GetWorkers().WaitAsync(cancellation);
        if (workers.Length > 0
            && scenarios.Rows.FirstOrDefault(
                row => workers.All(worker => worker.Refusal(scenarios.Parameters, row) is not null)) is { } refused)
            throw new InvalidInputException(workers[0].Refusal(scenarios.Parameters, refused)!);

        if (await simulator.GetShape().WaitAsync(cancellation) is { Columns: [_, ..] measures })
            NameMatch.Wanted(new() { Measures = request.Goals.Named }, measures);

        StudyPlan plan = StudyPlan.Of(name, request.Plan, request.Budget, StoredGoals.Write(request.Goals));
        _ = plan.ToRunPlan();
        StoredStudy study = new(plan.Id(), context, plan);
        await study._coordinator.SubmitAs(plan, context.Venue.User).WaitAsync(cancellation);
        context.Notices.Message($"Study {study.Id} uses the simulator {name}.");
        return study;
    }

    private protected override async Task<CommandText> CommandAsync(CancellationToken cancellation)
    {
        StudyPlan plan = await PlanAsync(cancellation);
        (SimulatorName name, Goals goals) = (SimulatorName.Parse(plan.Simulator), StoredGoals.Read(plan.Goals));
        string Values(int parameter) =>
            NameList.Join(plan.Scenarios.Select(row => row[parameter]).Distinct().ToArray(), MaxListedValues, ",");
        (string Flag, string[] Values)[] flags =
        [
            ("simulator", [name.Name]),
            ("revision", name.Revision is "" ? [] : [name.Revision]),
            ("vary", [.. plan.Parameters.Select((parameter, i) => $"{parameter}={Values(i)}")]),
            ("precision",
            [
                .. goals.Precision is { } all ? [MeasureTable.Wanted(all)] : (string[])[],
                .. goals.Precisions.Select(each => $"{each.Name}={MeasureTable.Wanted(each.Value)}"),
            ]),
            ("confidence", [NumberText.Exact(goals.Confidence)]),
            ("rule", [$"{goals.Rule}"]),
            ("seed", [$"{plan.Seed}"]),
            ("max-replications", [$"{plan.Budget}"]),
        ];
        CommandText text = new("drive");
        foreach ((string flag, string[] values) in flags.Where(flag => flag.Values.Length > 0))
            text.Flags[flag] = values;
        return text;
    }

    private static void RequireClearMarks(ShapedResult stored)
    {
        try
        {
            new ResultReader(new(StoppingRule.Guarded, 0.95), null, stored, IUserNotices.None).RequireClearMarks();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"{error.Message.Split(" For fractions")[0]} Give the workers "
                + "--decimal-mark and a new --revision.", error);
        }
    }

    private async Task<StudyPlan> PlanAsync(CancellationToken cancellation) =>
        _plan ??= await _coordinator.GetPlan().WaitAsync(cancellation);
}
