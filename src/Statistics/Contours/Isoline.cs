namespace Sweep.Statistics;

/// <summary>
/// An unbroken line across a grid, in fractional row and column numbers. A closed one ends where it began.
/// </summary>
internal sealed record Isoline(double Level, IReadOnlyList<(double Row, double Column)> Points);
