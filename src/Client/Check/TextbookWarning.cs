using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Works out what the textbook rule, as the user has adjusted it, really delivers on normal data.</summary>
internal static class TextbookWarning
{
    // Past these the search takes seconds, and a rule that checks so late or so seldom loses next to nothing.
    private const int LatestFirstCheck = 1000;
    private const int SparsestChecks = 50;

    private static readonly Model Normal = Model.Parse("normal");

    /// <summary>The shortfall at the lowest of the measures' levels; null under any other rule.</summary>
    public static async Task<TextbookShortfall?> ForAsync(Findings findings)
    {
        StoppingRule rule = findings.Rule with { BatchSize = 1 };
        double level = findings.Scenarios.SelectMany(scenario => scenario.Results).Min(result => (double?)result.Level) ?? findings.Confidence;
        if (rule is not { Criterion: Criterion.Textbook, StopsAtOnce: true, FirstCheck: <= LatestFirstCheck, CheckEvery: <= SparsestChecks }
            || level is < 0.01 or > 0.9999999)
        {
            return null;
        }

        CellCache cells = new([], (_, points) => Task.FromResult(points.Select(point => ExactEngine.Evaluate(Normal, rule, point)).ToArray()));
        Task<double> worst = Task.Run(() => WorstCoverageAsync(rule, level));
        Optimum repair = await new Optimiser(Normal, rule, null, cells).Solve(level, null);
        return repair.Level.Value is { } etaHat ? new(level, await worst, etaHat) : null;
    }

    private static async Task<double> WorstCoverageAsync(StoppingRule rule, double level)
    {
        DeltaRange range = new(Normal, rule, level, exact: true);
        double Coverage(double step) => ExactEngine.Evaluate(Normal, rule, new(level, range.At(step))).Coverage.Value;
        int lowest = Enumerable.Range(range.FirstLow, range.FirstHigh - range.FirstLow + 1)
            .Where(step => step % range.Stride == 0)
            .MinBy(step => Coverage(step));
        return Coverage(await LineSearch.Peak(step => Task.FromResult(-Coverage(step)), lowest - range.Stride, lowest, lowest + range.Stride, 0.01));
    }
}
