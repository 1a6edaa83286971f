namespace Sweep.Benchmarks;

/// <summary>A simulated 50 × 50 sheet on one thread, cut into tiles as a sweep cuts it.</summary>
internal static class SheetComparisons
{
    public static async Task RunAsync()
    {
        Sheet sheet = Exponential(paths: 40_000);
        await Comparison.ShowAsync(
            "50 × 50 exponential sheet / its dearest cell",
            "≤ 6",
            () => Comparison.ProcessorSeconds(() => InTiles(sheet)),
            () => Comparison.ProcessorSeconds(() => sheet.Case.Evaluate([sheet.Dearest])));

        Sheet brief = Exponential(paths: 8192);
        RulePoint[] points = [.. brief.Tiles().SelectMany(tile => tile.Points())];
        RulePerformance[] alone = [], shared = [];
        await Comparison.ShowAsync(
            "The same sheet, cell by cell / sharing paths",
            "≥ 5",
            () => Comparison.ProcessorSeconds(() => alone = [.. points.SelectMany(one => brief.Case.Evaluate([one]))]),
            () => Comparison.ProcessorSeconds(() => shared = InTiles(brief)));
        if (!shared.SequenceEqual(alone))
            throw new InvalidOperationException("Sharing paths changed a result.");
    }

    private static Sheet Exponential(long paths) => new(
        new(Model.Parse("exponential"), StoppingRule.Textbook, SimulationBudget.OfReplications(paths)),
        [.. Enumerable.Range(0, 50).Select(i => 0.5 + (0.01 * i))],
        [.. Enumerable.Range(0, 50).Select(i => 0.05 + (0.95 * i / 49))]);

    private static RulePerformance[] InTiles(Sheet sheet) =>
        [.. sheet.Tiles().SelectMany(tile => sheet.Case.Evaluate(tile.Points()))];
}
