using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Works out what the textbook rule, as the user has adjusted it, really delivers on normal data.</summary>
internal static class TextbookWarning
{
    // Past these the search takes seconds, and a rule that checks so late or so seldom loses next to nothing.
    private const int LatestFirstCheck = 1000;
    private const int SparsestChecks = 50;

    /// <summary>The shortfall at the lowest of the measures' levels; null under any other rule.</summary>
    public static async Task<TextbookShortfall?> ForAsync(Findings findings)
    {
        StoppingRule rule = findings.Rule with { BatchSize = 1 };
        double level = findings.Results.Min(result => (double?)result.Level) ?? findings.Confidence;
        if (rule is not { Criterion: Criterion.Textbook, StopsAtOnce: true })
            return null;
        if (rule.FirstCheck > LatestFirstCheck || rule.CheckEvery > SparsestChecks || level is < 0.01 or > 0.9999999)
            return null;

        Task<RuleCost> worst = Task.Run(() => ExactLevels.Worst(rule, level));
        return ExactLevels.EtaHat(rule, level).Level.Value is { } etaHat
            ? new(level, (await worst).Coverage.Value, etaHat)
            : null;
    }
}
