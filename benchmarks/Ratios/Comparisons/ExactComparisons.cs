namespace Sweep.Benchmarks;

/// <summary>The exact engine on one thread.</summary>
internal static class ExactComparisons
{
    private static readonly Model Normal = Model.Parse("normal");
    private static int _levelsUsed;

    /// <summary>The cell that is timed against simulation.</summary>
    public static RulePoint Point { get; } = new(0.9, 0.15);

    public static async Task RunAsync(CLoop gsl)
    {
        await Comparison.ShowAsync(
            "Normal cell, GSL to a standard error of 1e-4 / exact engine",
            "≥ 10,000",
            () => SecondsToStandardError(gsl),
            () => SecondsPerCell(Point.Delta, 400));
        await Comparison.ShowAsync(
            "Exact, δ 0.01 / δ 0.1", "≤ 30", () => SecondsPerCell(0.01, 20), () => SecondsPerCell(0.1, 200));
    }

    /// <summary>
    /// What a C loop takes to bring the coverage of <see cref="Point"/> to a standard error of 1e-4. That is in
    /// proportion to its paths, so a fiftieth of them is timed.
    /// </summary>
    public static double SecondsToStandardError(CLoop loop)
    {
        RulePerformance exact = ExactEngine.Evaluate(Normal, StoppingRule.Textbook, Point);
        double paths = exact.Coverage.Value * (1 - exact.Coverage.Value) / (1e-4 * 1e-4);
        return loop.SecondsPerObservation("normal", Point, (long)(paths / 50), exact) * exact.ExpectedN.Value * paths;
    }

    /// <summary>
    /// Each cell has an η of its own, a hair above 0.9, so that its table of t values is part of its time.
    /// </summary>
    private static double SecondsPerCell(double delta, int cells) => Comparison.ProcessorSeconds(() =>
    {
        for (int cell = 0; cell < cells; cell++)
            ExactEngine.Evaluate(Normal, StoppingRule.Textbook, new(0.9 + (1e-12 * ++_levelsUsed), delta));
    }) / cells;
}
