namespace Sweep.Statistics;

/// <summary>The sample p-quantile of n values is the ⌈pn⌉-th smallest.</summary>
internal static class SampleQuantile
{
    /// <summary>That rank, from 1. Rounding does not raise it: 0.07 · 100 is a little above 7, and gives 7.</summary>
    public static int Rank(double p, int count) => Math.Clamp((int)Math.Ceiling(p * count * (1 - 1e-15)), 1, count);
}
