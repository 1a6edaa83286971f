namespace Sweep.Statistics;

/// <summary>
/// The interval for a quantile of one long run, after Woodruff. The share of outputs below the estimate is a mean of
/// correlated zeros and ones, so it gets the interval of a mean. The outputs at those shares are the ends.
/// </summary>
internal static class QuantileInterval
{
    /// <summary>About the fewest independent outputs beyond a quantile that bound it.</summary>
    public const int MinInTail = 20;

    // An end with fewer outputs beyond it than this is not to be trusted.
    private const int MinBeyond = 3;

    // If this many outputs lie beyond the quantile and still give no end, it is because they come in a few long spells.
    // The most extreme output is then quoted as the end, but the run may not stop on it.
    private const int MinForExtreme = 200;

    /// <param name="outputs">The run.</param>
    /// <param name="kept">Its buckets after the warm-up.</param>
    /// <param name="memoryShare">The outputs' own memory, which zeros and ones may hide.</param>
    /// <param name="goal">The quantile, and the precision if the run is to stop on one.</param>
    /// <param name="student">Student's quantiles at the goal's level.</param>
    public static RunInterval Of(
        StoredOutputs outputs, BucketSeries kept, double memoryShare, LongRunGoal goal, StudentQuantile student)
    {
        double share = goal.Quantile!.Value;
        int count = (int)kept.Count, first = outputs.Count - count;

        int rank = SampleQuantile.Rank(share, count);
        double estimate = outputs.OrderStatistic(rank, first), next = Math.BitIncrement(estimate);
        int below = outputs.CountBelow(estimate, first, outputs.Count);
        int upTo = outputs.CountBelow(next, first, outputs.Count);

        // With ties no value splits the outputs at the rank. Take the nearer split that has outputs on both sides, and
        // scale its error as a binomial's would be.
        bool strict = upTo == count || (below > 0 && rank - below < upTo - rank);
        BucketSeries indicators = Indicators(outputs, kept, strict ? estimate : next);
        double split = indicators.Mean;
        double scale = split is > 0 and < 1 ? Math.Sqrt(share * (1 - share) / (split * (1 - split))) : 0;

        MeanError error = new(indicators, memoryShare);
        double t = student.At(error.Freedom);
        IntervalGuard guard =
            goal.Precision is null ? IntervalGuard.ForFixedLength(error) : IntervalGuard.ForStoppingOnQuantile(error);

        // If the true share below the estimate may be smaller, then the true quantile may be larger.
        (double up, double down) = error.Arms(t, guard);
        (up, down) = (up * scale / (share * (1 - share)), down * scale / (share * (1 - share)));

        // The arms are laid out in log-odds, since a share near 0 or 1 cannot err as far towards it as away from it.
        double odds = share / (1 - share);
        double lowRank = Math.Floor(count / (1 + (Math.Exp(down) / odds)));
        double highRank = Math.Ceiling(count / (1 + (Math.Exp(-up) / odds))) + 1;

        // The smallest or largest output does bound the quantile if it is repeated far beyond the interval's other end.
        bool lowThin = lowRank <= MinBeyond && !(below == 0 && upTo > MinBeyond + (2 * highRank));
        bool highThin =
            highRank > count - MinBeyond && !(upTo == count && count - below > MinBeyond + (2 * (count - lowRank)));
        return new(
            estimate,
            lowThin && rank < MinForExtreme ? double.NegativeInfinity : At(lowRank),
            highThin && count - rank < MinForExtreme ? double.PositiveInfinity : At(highRank),
            error,
            t,
            guard)
        {
            Indicators = indicators,
            TiedShare = upTo - below > 1 ? (double)(upTo - below) / count : 0,
            ThinTailExcess = lowThin || highThin ? Math.Max(1.2, Math.Max(up, down)) : null,
        };

        double At(double end) =>
            Math.Clamp((int)end, 1, count) is int place && (place <= below || place > upTo)
                ? outputs.OrderStatistic(place, first)
                : estimate;
    }

    private static BucketSeries Indicators(StoredOutputs outputs, BucketSeries kept, double bound)
    {
        int size = (int)kept.Size, first = outputs.Count - (int)kept.Count;
        double[] counts = new double[kept.Buckets];
        for (int i = 0; i < counts.Length; i++, first += size)
            counts[i] = outputs.CountBelow(bound, first, first + size);

        return new(counts, size, outputs.CountBelow(bound, first, outputs.Count), kept.Count);
    }
}
