namespace Sweep.Grains;

/// <summary>The search for the answers to one question, keyed by <see cref="Question.Key"/>.</summary>
[Alias("optimiser")]
internal interface IOptimiserGrain : IGrainWithStringKey
{
    /// <summary>
    /// Starts the search unless it is going or has answered this asker, and returns its state as soon as it ends or
    /// after a quarter of a second. Call it until there are answers: after the loss of a silo the same call starts the
    /// search again, from the cells that it had stored. A search that nobody asks about stops after ten minutes.
    /// </summary>
    /// <param name="question">The question.</param>
    /// <param name="asker">The same in every call of one wait, so that the counts are those of that wait.</param>
    [Alias("ask")]
    Task<SearchStatus> Ask(Question question, Guid asker);
}
