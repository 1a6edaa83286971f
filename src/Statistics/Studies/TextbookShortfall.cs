namespace Sweep.Statistics;

/// <summary>What the textbook rule, as the user has adjusted it, delivers on normal data, where it does best.</summary>
/// <param name="Level">The nominal level of one interval.</param>
/// <param name="WorstCoverage">The least true coverage over all precisions.</param>
/// <param name="EtaHat">The level to ask for, to cover at least <paramref name="Level"/> at any precision.</param>
internal sealed record TextbookShortfall(double Level, double WorstCoverage, double EtaHat)
{
    // Past these the search takes seconds, and a rule that checks so late or so seldom loses next to nothing.
    private const int MaxFirstCheck = 1000;
    private const int MaxCheckEvery = 50;

    /// <summary>The shortfall at the lowest of the measures' levels; null under any other rule.</summary>
    public static async Task<TextbookShortfall?> ForAsync(Findings findings)
    {
        StoppingRule rule = findings.Rule with { BatchSize = 1 };
        double level = findings.Results.Min(result => (double?)result.Level) ?? findings.Confidence;
        if (rule is not { AdjustsRelative: false, StopsAtOnce: true }
            || findings.Asked.All(measure => measure.Quantile is not null))
            return null;
        if (rule.FirstCheck > MaxFirstCheck || rule.CheckEvery > MaxCheckEvery || level is < 0.01 or > 0.9999999)
            return null;

        Task<RuleCost> worst = Task.Run(() => ExactLevels.Worst(rule, level));
        return ExactLevels.EtaHat(rule, level).Level.Value is { } etaHat
            ? new(level, (await worst).Coverage.Value, etaHat)
            : null;
    }
}
