using Sweep.Reports;

namespace Sweep.Application;

/// <summary>How far the optimiser has come.</summary>
/// <param name="Answered">The levels that are found.</param>
/// <param name="Total">The levels that are asked for.</param>
/// <param name="Computed">The cells that it has had to compute.</param>
internal sealed record SearchProgress(long Answered, long Total, long Computed);

/// <summary>The optimiser's answers to a request, and the cells that it computed and reused for them.</summary>
internal sealed record Optimisation(IReadOnlyList<Answer> Answers, long Computed, long Reused)
{
    public OptimizeJson ToJson() => new(Computed, Reused, Answers.Select(AnswerRow.Of));

    /// <summary>A report of the answers alone.</summary>
    public ReportPage ToPage()
    {
        ReportPage page = new(OptimiserSection.Title);
        page.Lead(OptimiserSection.Opening(Answers));
        OptimiserSection.AddTo(page, Answers, []);
        return page;
    }

    /// <summary>Makes the searches in turn. The values of empirical models must be in the store.</summary>
    internal static async Task<Optimisation> RunAsync(
        JobContext context, OptimizeRequest request, Action<SearchProgress>? progress, CancellationToken cancellation)
    {
        long total = request.Searches.Sum(search => search.ToQuestion().Answers);
        Optimisation done = new([], 0, 0);
        foreach (Search search in request.Searches)
        {
            Optimisation more = await (await StoredSearch.SubmitAsync(context, search, cancellation)).AnswersAsync(
                now => progress?.Invoke(
                    new(done.Answers.Count + now.Answered, total, done.Computed + now.Computed)), cancellation);
            done = new([.. done.Answers, .. more.Answers], done.Computed + more.Computed, done.Reused + more.Reused);
        }

        return done;
    }
}
