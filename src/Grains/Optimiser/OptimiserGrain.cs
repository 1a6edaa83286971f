using Orleans.Concurrency;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>
/// The coordinator of one search. It stores no answers: a search is a function of its cells, so one that starts again
/// finds them in the store and is soon back where it was.
/// </summary>
[GrainType("optimiser"), Reentrant]
internal sealed class OptimiserGrain(JobServices services)
    : JobGrain<Question>(JobKind.Search, RecordJson.Default.Question, services), IOptimiserGrain
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(250);

    private readonly HashSet<Guid> _askers = [];

    public Task<SweepStatus> SubmitAs(Question question, string? user)
    {
        QuestionReview.CheckSize(question);
        return question.Key == Id
            ? Start(question, user)
            : throw new InvalidInputException("The question is not the one that this optimiser is for.");
    }

    public async Task<SearchStatus> GetAnswers()
    {
        SweepStatus status = await Status(ReportEvery);

        // The answers were in an activation that is gone.
        if (Run is null && status.State is SweepState.Completed or SweepState.Interrupted)
            status = await ResumeAs(null);

        string? error = status.State switch
        {
            SweepState.Failed => status.Error,
            SweepState.Cancelled =>
                $"Search {Id} was cancelled{(status.CancelledBy is { } user ? $" by {user}" : "")}.",
            _ => null,
        };
        Optimum[] found = Run?.Work is SearchWork search ? [.. search.Answers] : [];
        return new(
            found.Length, status.Computed, status.Reused, status.State == SweepState.Completed ? found : null, error);
    }

    public async Task<SearchStatus> Ask(Question question, Guid asker)
    {
        // That console keys a question otherwise, so this may not be the search's own grain.
        QuestionReview.CheckSize(question);
        IOptimiserGrain search = GrainFactory.GetGrain<IOptimiserGrain>(question.Key);
        if (!_askers.Contains(asker))
        {
            await search.SubmitAs(question, null);
            _askers.Add(asker);
        }

        return await search.GetAnswers();
    }

    protected override async Task<SweepStatus> Review(Question question)
    {
        QuestionReview.Check(question, await Services.Cells.Cases.Parse(question.Case));
        string targets = string.Join(", ", question.Targets.Take(3).Select(NumberText.Exact));
        string others = question.Targets.Length > 3 ? " and more" : "";
        return new() { Id = Id, Subject = $"levels for {targets}{others}: {PlanSubject.Of([question.Case])}" };
    }

    protected override async Task<IJobWork> Prepare(Question question, RunRecord origin)
    {
        SweepCase sweepCase = await Services.Cells.Cases.Parse(question.Case);
        await Services.Cells.Cases.KeepSamples([sweepCase.Model]);
        return new SearchWork(question, sweepCase, Services.Cells);
    }
}
