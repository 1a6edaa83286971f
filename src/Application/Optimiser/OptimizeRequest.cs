using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What the optimiser is asked about one case.</summary>
/// <param name="Case">The model and rule, with the budget of the search's last stage if they are simulated.</param>
/// <param name="Targets">The true coverages that are wanted.</param>
/// <param name="Deltas">The δ at which to find η′ and the cheapest rule, for each target. There may be none.</param>
/// <param name="WorstCase">Whether to find η̂ for each target too.</param>
internal sealed record Search(SweepCase Case, double[] Targets, double[] Deltas, bool WorstCase)
{
    /// <summary>What the user calls the model, if its own text is a hash.</summary>
    public string? ModelAlias { get; init; }

    /// <summary>Refuses a search that is too dear, or returns the seconds of its dearest answer.</summary>
    public double SecondsPerAnswer()
    {
        Question question = ToQuestion();
        QuestionReview.CheckSize(question);
        return question.Parts().Max(part => Optimiser.Review(Case, part.Target, part.Delta));
    }

    /// <summary>This search, or the simulated one with this budget if an exact one is too dear.</summary>
    public Search OrSimulated(SimulationBudget? fallback) =>
        this with { Case = Case.OrSimulated(fallback, each => (this with { Case = each }).SecondsPerAnswer()) };

    internal Question ToQuestion() => new(CaseText.Of(Case), Targets, Deltas, WorstCase);
}

/// <summary>Searches that have passed the limits. Making the request needs no silo.</summary>
internal sealed class OptimizeRequest
{
    private const double WorthAnEstimate = 60;

    /// <exception cref="InvalidInputException">A search is invalid or too dear.</exception>
    public OptimizeRequest(IEnumerable<Search> searches)
    {
        Searches = [.. searches];
        double seconds = Searches.Sum(search => QuestionReview.Check(search.ToQuestion(), search.Case));
        Forecast = seconds <= WorthAnEstimate ? null
            : $"The optimiser is expected to take about {Duration.Text(seconds)} on one thread, "
            + "less with stored cells. Fewer replications make it quicker.";
    }

    public IReadOnlyList<Search> Searches { get; }

    /// <summary>A sentence on how long it will take, if that is long.</summary>
    public string? Forecast { get; }
}
