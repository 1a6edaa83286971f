namespace Sweep.Benchmarks;

/// <summary>The exact engine on one thread.</summary>
internal static class ExactComparisons
{
    private static readonly Model Normal = Model.Parse("normal");
    private static int _levelsUsed;

    public static async Task RunAsync(CLoop loop)
    {
        await Comparison.ShowAsync(
            "Normal cell, C to a standard error of 1e-4 / exact",
            "≥ 10,000",
            CToStandardError,
            () => SecondsPerCell(0.15, 1000));
        await Comparison.ShowAsync(
            "Exact, δ 0.01 / δ 0.1", "≤ 30", () => SecondsPerCell(0.01, 50), () => SecondsPerCell(0.1, 500));

        // The C loop's time is in proportion to its paths, so a thirtieth of them is timed.
        double CToStandardError()
        {
            (double coverage, _, double secondsPerPath) = loop.Run("normal", new(0.9, 0.15), 370_000);
            return secondsPerPath * coverage * (1 - coverage) / (1e-4 * 1e-4);
        }
    }

    /// <summary>
    /// Each cell has an η of its own, a hair above 0.9, so that its table of t values is part of its time.
    /// </summary>
    private static double SecondsPerCell(double delta, int cells) => Comparison.Seconds(() =>
    {
        for (int cell = 0; cell < cells; cell++)
            ExactEngine.Evaluate(Normal, StoppingRule.Textbook, new(0.9 + (1e-12 * ++_levelsUsed), delta));
    }) / cells;
}
