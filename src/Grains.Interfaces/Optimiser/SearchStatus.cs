using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>How far the optimiser has come with a question.</summary>
/// <param name="Answered">The parts of the question that are done.</param>
/// <param name="Computed">The cells that it had to compute.</param>
/// <param name="Reused">The stored cells that it drew on.</param>
/// <param name="Answers">In the order of <see cref="Question.Parts"/>; null until all are there.</param>
/// <param name="Error">Why the search cannot go on, if it cannot.</param>
[GenerateSerializer, Immutable, Alias("search-status")]
internal sealed record SearchStatus(
    [property: Id(0)] int Answered,
    [property: Id(1)] long Computed,
    [property: Id(2)] long Reused,
    [property: Id(3)] Optimum[]? Answers,
    [property: Id(4)] string? Error);
