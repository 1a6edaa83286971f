namespace Sweep.Statistics;

/// <summary>One point of the distribution of k*.</summary>
/// <param name="N">A number of observations.</param>
/// <param name="Probability">The chance that the rule stops there.</param>
public readonly record struct StoppingTime(long N, Estimate Probability);
