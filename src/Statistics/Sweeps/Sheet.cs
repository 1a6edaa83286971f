namespace Sweep.Statistics;

/// <summary>
/// A grid of cells of one case, given by its axes. Rows are η and columns δ, unless the procedure names other axes. An
/// axis may be in any order but holds no value twice. Cells are numbered row by row.
/// </summary>
internal sealed record Sheet(SweepCase Case, double[] Rows, double[] Columns)
{
    private const int SampleSide = 16;
    private const int TallTileRows = 64;

    /// <summary>The rows of a grid over η and δ.</summary>
    public double[] Etas => Rows;

    /// <summary>The columns of a grid over η and δ.</summary>
    public double[] Deltas => Columns;

    public long Cells => (long)Rows.Length * Columns.Length;

    /// <summary>
    /// The cell that takes longest: cost rises with η, and falls with δ or with the price of an observation.
    /// </summary>
    public RulePoint Dearest => Case.Point(Rows.Max(), Columns.Min());

    /// <summary>A sheet with the values along each of the procedure's axes.</summary>
    public static Sheet Over(SweepCase sweepCase, params double[][] axes) =>
        axes.Length == sweepCase.Procedure.Axes.Count
            ? new(sweepCase, axes.Length == 1 ? [0] : axes[0], axes[^1])
            : throw new InvalidInputException(
                $"The rule {sweepCase.Procedure} is swept over {string.Join(" and ", sweepCase.Procedure.Axes)}. "
                + "Give the values of each.");

    /// <summary>
    /// Refuses a sheet whose dearest cell is too dear, or guesses its seconds from a sample of its cells.
    /// </summary>
    public double RoughSeconds()
    {
        Case.RequireFeasible(Dearest);
        Sheet sample = new(Case, GridAxis.Thin(Rows, SampleSide), GridAxis.Thin(Columns, SampleSide));
        return Case.EstimateSeconds(sample.Points()) * Cells / sample.Cells;
    }

    public RulePoint PointAt(long index) => Case.Point(Rows[index / Columns.Length], Columns[index % Columns.Length]);

    /// <summary>Up to <paramref name="count"/> points, from number <paramref name="first"/> on.</summary>
    public RulePoint[] Points(long first = 0, long count = int.MaxValue) =>
        [.. Enumerable.Range(0, (int)Math.Min(count, Cells - first)).Select(i => PointAt(first + i))];

    /// <summary>
    /// Cuts the sheet into tiles of neighbouring values, the dearest first. Cells with like δ need paths of like
    /// length, which favours tall tiles. Cells of one η share work, which favours wide ones, but under a plain rule
    /// the kernel has little of that work to share. Its tiles are therefore tall, and all others square.
    /// </summary>
    public IEnumerable<Sheet> Tiles()
    {
        int cells = Case.CellsPerTile;
        bool isTall = Case is { IsExact: false, Model: not JointModel, Procedure: StoppingRule { IsPlain: true } };
        int height = Math.Min(Rows.Length, isTall ? TallTileRows : (int)Math.Sqrt(cells));
        int width = Math.Min(Columns.Length, cells / height);
        double[][] bands = [.. Rows.OrderDescending().Chunk(cells / width)];
        return from columns in Columns.Order().Chunk(width) from rows in bands select new Sheet(Case, rows, columns);
    }
}
