namespace Sweep.Statistics;

/// <summary>Turns what a <see cref="LongRun"/> has kept into an interval, a verdict and a forecast.</summary>
internal sealed class LongRunAnalysis(LongRunGoal goal, BucketSums sums, StoredOutputs? stored)
{
    // To stop, a run must be this many times as long as its correlation lasts (its memory). With less, a queue that has
    // been calm so far would stop too early.
    private const double MinMemoriesToStop = 150;

    // Below this, even the interval of a run of fixed length is in doubt.
    private const double MinMemoriesToTrust = 50;

    private readonly StudentQuantile _student = new(goal.Confidence, 1 - goal.Confidence);

    /// <param name="explain">Whether to look for a trend even if the run must go on for another reason.</param>
    public LongRunResult Result(bool explain)
    {
        Precision? precision = goal.Precision;
        (int cut, bool settled) = precision is not null && goal.WarmUp is null ? WarmUpSearch.Find(sums) : (0, true);
        BucketSeries series = BucketSeries.Of(sums, cut);
        MeanError error = new(series);
        RunInterval interval = stored is null
            ? RunInterval.ForMean(sums, series, error, _student, precision)
            : QuantileInterval.Of(stored, series, error.MemoryShare, goal, _student);

        double excess = precision is null ? 0 : interval.Excess(precision);
        double shortness = interval.Error.MemoryShare * (precision is null ? MinMemoriesToTrust : MinMemoriesToStop);
        LongRunStatus status =
            series.EndsConstant ? LongRunStatus.Constant
            : !settled ? LongRunStatus.WarmingUp
            : interval.HasThinTail ? LongRunStatus.TooFewInTail
            : precision is not null && sums.Count < LongRun.MinOutputs ? LongRunStatus.TooFewOutputs
            : shortness > 1 ? LongRunStatus.TooCorrelated
            : precision is null ? LongRunStatus.Estimated
            : excess <= 1 ? LongRunStatus.PrecisionMet
            : LongRunStatus.TooWide;

        Trend? trend = status == LongRunStatus.PrecisionMet || (explain && status != LongRunStatus.Constant)
            ? FindTrend(series, interval)
            : null;
        status = trend is null ? status : LongRunStatus.Drifting;

        double deviation = sums.ToDistance(error.Deviation), variance = deviation * deviation;
        (double low, double high) = interval.Quoted(precision);
        return new()
        {
            Status = status,
            Estimate = interval.Estimate,
            Low = low,
            High = high,
            N = series.Count,
            WarmUp = (goal.WarmUp ?? 0) + sums.Count - series.Count,
            MoreNeeded = precision is null ? null : Forecast(status, interval, excess, shortness, series.Count),
            Mean = new(sums.ToOutput(series.Mean), sums.ToDistance(error.StandardError)),
            VarianceParameter = new(variance, variance * Math.Sqrt(2 / error.Freedom)),
            BatchSize = error.BatchSize,
            IsTooCorrelated = shortness > 1,
            MemoryShare = interval.Error.MemoryShare,
            TiedShare = interval.TiedShare,
            Trend = trend,
        };
    }

    // A quantile may also drift while the mean stands still, as when the spread grows.
    private Trend? FindTrend(BucketSeries series, RunInterval interval)
    {
        if (Trend.Find(series) is { Change: var change } trend)
            return trend with { Change = new(sums.ToDistance(change.Value), sums.ToDistance(change.Error)) };

        // A few long excursions past the quantile pass for a trend, so it is sought only where they are many.
        bool testable = interval.Error.MemoryShare * MinMemoriesToStop <= 1;
        return testable && interval.Indicators is { } indicators && Trend.Find(indicators) is { } inShare
            ? inShare with { IsInShareBelow = true }
            : null;
    }

    private Estimate? Forecast(LongRunStatus status, RunInterval interval, double excess, double shortness, long kept)
    {
        if (status == LongRunStatus.PrecisionMet)
            return new(0, 0);
        if (status is LongRunStatus.Constant or LongRunStatus.WarmingUp or LongRunStatus.Drifting)
            return null;

        double growth = Math.Max(interval.GrowthToShrink(excess), shortness);
        if (goal.Quantile is { } share && interval.HasThinTail)
            growth = Math.Max(growth, QuantileInterval.MinInTail / (Math.Min(share, 1 - share) * kept));
        if (!double.IsFinite(growth))
            return null;

        // The length goes with σ̂², and under a relative precision with 1/estimate² too.
        double needed = kept * growth, more = Math.Ceiling(needed - kept), forMinimum = LongRun.MinOutputs - sums.Count;
        double drift = goal.Precision!.IsRelative && !interval.HasThinTail && interval.Estimate != 0
            ? (interval.High - interval.Low) / interval.T / interval.Estimate
            : 0;
        return more > forMinimum
            ? new(Math.Max(1, more), needed * Math.Sqrt((2 / interval.Error.Freedom) + (drift * drift)))
            : new(forMinimum, 0);
    }
}
