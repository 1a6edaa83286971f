using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The use cases on one search of the optimiser.</summary>
internal sealed class StoredSearch : StoredJob
{
    private readonly IOptimiserGrain _optimiser;
    private Search? _search;

    internal StoredSearch(string id, JobContext context, Search? submitted = null)
        : base(JobKind.Search, id, context) =>
        (_optimiser, _search) = (context.Grains.GetGrain<IOptimiserGrain>(id), submitted);

    /// <summary>Waits for its answers. A search that has ended finds them again among its stored cells.</summary>
    /// <exception cref="IOException">It failed or was cancelled.</exception>
    public async Task<Optimisation> AnswersAsync(Action<SearchProgress>? progress, CancellationToken cancellation)
    {
        Search search = await ReadAsync(cancellation);
        long total = search.ToQuestion().Answers;
        SearchStatus end = await UnlessInterrupted(
            _optimiser.Answers(
                status => progress?.Invoke(new(status.Answered, total, status.Computed)), cancellation), cancellation);
        string model = search.ModelAlias ?? $"{search.Case.Model}";
        Optimum[] found = end.Answers ?? throw new IOException(end.Error);
        return new([.. found.Select(optimum => new Answer(search.Case, model, optimum))], end.Computed, end.Reused);
    }

    public override Task<string?> HeadlineAsync(JobSummary status, CancellationToken cancellation) =>
        Task.FromResult(status.FirstAnswer is { } first
            ? AnswerText.InBrief(first.Target, first.Delta, new(first.Level, first.Low, first.High), first.IsExact)
            : null);

    public override async Task<ReportPage> ReportAsync(bool maySearch, CancellationToken cancellation) =>
        maySearch && (await StatusAsync(cancellation)).State == SweepState.Completed
            ? (await AnswersAsync(null, cancellation)).ToPage()
            : throw new InvalidInputException(maySearch
                ? $"Search {Id} is not finished, so it has no report yet."
                : "A search's report runs it again on its stored cells, and that needs the right to make changes.");

    /// <summary>The error for an export.</summary>
    public InvalidInputException NoGrid() =>
        new($"A search has no grid to export. {Hint("resume --json")} prints its answers.");

    /// <summary>Starts a search. The values of an empirical model must be in the store.</summary>
    internal static async Task<StoredSearch> SubmitAsync(
        JobContext context, Search search, CancellationToken cancellation)
    {
        Question question = search.ToQuestion();
        StoredSearch stored = new(question.Key, context, search);
        await stored._optimiser.SubmitAs(question, context.Venue.User).WaitAsync(cancellation);
        return stored;
    }

    private protected override async Task<CommandText> CommandAsync(CancellationToken cancellation) =>
        CommandText.Of(await ReadAsync(cancellation));

    private async Task<Search> ReadAsync(CancellationToken cancellation)
    {
        if (_search is not null)
            return _search;

        Question question = await _optimiser.GetPlan().WaitAsync(cancellation);
        Model model = await Context.Grains.ReadModel(question.Case.Model).WaitAsync(cancellation);
        return _search = new(question.Case.Parse(model), question.Targets, question.Deltas, question.WorstCase);
    }
}
