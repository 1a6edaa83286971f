namespace Sweep.Grains;

/// <summary>Cells of one scenario that are scheduled together. Their points are made when they are needed.</summary>
/// <param name="Scenario">What they have in common.</param>
/// <param name="Points">Makes the points.</param>
/// <param name="Counted">How many of them have been counted already, as found in the store.</param>
/// <param name="Seconds">The estimated time of the others.</param>
internal sealed record Tile(Scenario Scenario, Func<CellPoint[]> Points, int Counted = 0, double Seconds = 0)
{
    /// <summary>
    /// Cuts a sheet into rectangles of neighbouring values, as square as its shape allows: cells of one η share their
    /// critical values, and cells with like δ need paths of like length.
    /// </summary>
    public static IEnumerable<Tile> Cut(Sheet sheet, int cells)
    {
        int columns = Math.Min(sheet.Deltas.Length, cells / Math.Min(sheet.Etas.Length, (int)Math.Sqrt(cells)));
        double[][] bands = [.. sheet.Etas.OrderDescending().Chunk(cells / columns)];
        return
            from deltas in sheet.Deltas.Order().Chunk(columns)
            from etas in bands
            select new Tile(
                sheet.Scenario, () => [.. from delta in deltas from eta in etas select new CellPoint(eta, delta)]);
    }
}
