namespace Sweep.Statistics;

/// <summary>A number with its error.</summary>
/// <param name="Value">The number.</param>
/// <param name="Error">A standard error if the number was simulated, a numerical bound if it is exact.</param>
public readonly record struct Estimate(double Value, double Error);
