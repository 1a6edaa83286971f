namespace Sweep.Statistics;

/// <summary>What happens at one check.</summary>
/// <param name="N">The number of observations.</param>
/// <param name="Stopped">The chance of stopping there.</param>
/// <param name="CoveredByHalfWidth">
/// The chance of stopping there with the true mean inside mean ± H. It may be null if the rule scores mean ± δ.
/// </param>
internal readonly record struct PanelMass(long N, double Stopped, double? CoveredByHalfWidth);
