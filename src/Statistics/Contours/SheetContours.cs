namespace Sweep.Statistics;

/// <summary>
/// A sheet as a map: values on ascending axes, thinned to <see cref="MaxAxisLength"/>, and the lines through them.
/// </summary>
/// <param name="Etas">The η of each row.</param>
/// <param name="Deltas">The δ of each column.</param>
/// <param name="Coverage">By row, then column. NaN where a cell is waiting, has failed or has capped paths.</param>
/// <param name="ExpectedN">Likewise.</param>
/// <param name="Regions">
/// Likewise, with 0 for unknown. 1: the rule nearly always stops as early as it can; 2: coverage rises with δ;
/// 3: coverage falls with δ.
/// </param>
/// <param name="Lines">None unless both axes have two values or more.</param>
internal sealed record SheetContours(
    double[] Etas, double[] Deltas, double[][] Coverage, double[][] ExpectedN, int[][] Regions, ContourLine[] Lines)
{
    public const int MaxAxisLength = 160;

    /// <summary>The map of a sheet that is not over η and δ.</summary>
    public static SheetContours None { get; } = new([], [], [], [], [], []);

    /// <summary>
    /// The cells that are drawn from the paths so far, and the largest standard error of their coverages.
    /// </summary>
    public (int Cells, double MaxError) Provisional { get; init; }

    /// <summary>The part of a sheet that its map is drawn from.</summary>
    public static Sheet Thin(Sheet sheet) => sheet with
    {
        Rows = GridAxis.Thin(sheet.Rows, MaxAxisLength),
        Columns = GridAxis.Thin(sheet.Columns, MaxAxisLength),
    };

    /// <summary>
    /// Traces the map of a thinned sheet from its results, in order, with null for a cell that has none.
    /// </summary>
    public static SheetContours Trace(Sheet thin, IEnumerable<RulePerformance?> results)
    {
        CoverageMap map =
            new(thin.Rows, [.. results.Chunk(thin.Columns.Length)], thin.Case.Procedure, thin.Case.Model.IsDiscrete);
        (GridAxis etas, GridAxis deltas) = (new(thin.Rows), new(thin.Columns));
        return new(thin.Rows, thin.Columns, Values(map.Coverage), Values(map.ExpectedN), map.Regions(),
        [
            .. Place(ContourKind.Coverage, map.CoverageContours()),
            .. Place(ContourKind.ExpectedN, map.ExpectedNContours()),
            .. Place(ContourKind.NominalBoundary, map.NominalBoundary()),
            .. Place(ContourKind.RegionBoundary, map.RegionBoundaries()),
        ]);

        IEnumerable<ContourLine> Place(ContourKind kind, IEnumerable<Isoline> lines) =>
            lines.Select(line => new ContourLine(
                kind,
                line.Level,
                [.. line.Points.Select(at => etas.At(at.Row))],
                [.. line.Points.Select(at => deltas.At(at.Column))]));

        static double[][] Values(Estimate[][] surface) =>
            Array.ConvertAll(surface, row => Array.ConvertAll(row, cell => cell.Value));
    }
}
