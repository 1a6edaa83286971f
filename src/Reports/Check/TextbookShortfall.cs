namespace Sweep.Reports;

/// <summary>The textbook rule on normal data, where it does best, from the exact engine.</summary>
/// <param name="Level">The nominal level of one interval.</param>
/// <param name="WorstCoverage">The least true coverage over all precisions.</param>
/// <param name="EtaHat">The level to ask for, so that the coverage is at least <paramref name="Level"/> at any precision.</param>
internal sealed record TextbookShortfall(double Level, double WorstCoverage, double EtaHat);
