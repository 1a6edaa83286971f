namespace Sweep.Statistics;

/// <summary>
/// How far the mean of a correlated, skewed series may be from the truth. docs/steady-method.md gives the formulas, and
/// examples/steady-*.yaml measure their coverage.
/// </summary>
internal readonly struct MeanError
{
    private const int BatchesForVariance = 32;
    private const int BatchesForSkewness = 64;

    // The skewness of the mean, from short batches as if they were independent. It decides which arm, or side of the
    // interval, is longer.
    private readonly double _lean;

    /// <param name="series">At least two buckets.</param>
    /// <param name="minMemoryShare">What is known of its memory from elsewhere.</param>
    public MeanError(BucketSeries series, double minMemoryShare = 0)
    {
        int buckets = series.Buckets, length = LengthFor(BatchesForVariance), shorter = LengthFor(BatchesForSkewness);
        (Deviation, Freedom, _) = series.Batches(length);
        BatchSize = length * series.Size;
        StandardError = Deviation / Math.Sqrt(series.Count);
        _lean = series.Batches(shorter).Skewness * Math.Sqrt((double)shorter / buckets);

        double correlation = Math.Max(0, series.Correlation());
        double memoryShare = Math.Min(1, correlation / (1 - correlation) / buckets);
        MemoryShare = Math.Max(memoryShare, minMemoryShare);
        Skewness = series.Batches(1).Skewness * Math.Sqrt((1.0 / buckets) + (2 * memoryShare));

        int LengthFor(int batches) => Math.Max(1, (buckets + (batches / 2)) / batches);
    }

    /// <summary>σ̂, the root of the variance parameter.</summary>
    public double Deviation { get; }

    /// <summary>The degrees of freedom of σ̂².</summary>
    public double Freedom { get; }

    public long BatchSize { get; }

    public double StandardError { get; }

    /// <summary>How many outputs its correlation lasts for (its memory), as a share of its length.</summary>
    public double MemoryShare { get; }

    /// <summary>The skewness of the mean, from single buckets and their correlation.</summary>
    public double Skewness { get; }

    /// <summary>How far the interval reaches below and above the mean.</summary>
    /// <param name="t">Student's quantile at <see cref="Freedom"/>.</param>
    /// <param name="guard">How much to widen it.</param>
    /// <param name="growth">For a forecast, how many times as long the run would be.</param>
    public (double Below, double Above) Arms(double t, IntervalGuard guard, double growth = 1)
    {
        double widening = (1 + (guard.Memory * MemoryShare / growth)) * (1 + (guard.Skewness / growth));
        double error = StandardError * Math.Sqrt(widening / growth);

        // The first Cornish–Fisher term of Student's ratio lengthens one arm. The other is not shortened.
        double shift = _lean / Math.Sqrt(growth) * ((2 * t * t) + 1) / 6;
        return (error * (t + Math.Max(0, -shift)), error * (t + Math.Max(0, shift)));
    }
}
