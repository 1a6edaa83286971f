using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// Colours the part of a grid where a value is at least some level. Cells with a NaN corner stay clear.
/// </summary>
/// <param name="xs">The grid's ascending x values.</param>
/// <param name="ys">Its ascending y values.</param>
/// <param name="value">The value at (xs[i], ys[j]).</param>
/// <param name="level">The least value that is coloured.</param>
/// <param name="colour">The colour.</param>
internal sealed class Shading(double[] xs, double[] ys, Func<int, int, double> value, double level, string colour)
    : Layer
{
    // The contour lines are interpolated by the same axes, so the edge of a shade lies on its line.
    private readonly GridAxis _across = new(xs);
    private readonly GridAxis _up = new(ys);

    public override IEnumerable<(double X, double Y)> Extent => [(xs[0], ys[0]), (xs[^1], ys[^1])];

    public override void Draw(Canvas canvas) =>
        canvas.Fill(Enumerable.Range(0, xs.Length - 1).SelectMany(Strip), colour);

    protected override LegendEntry Key(string label) => new(label) { Fill = colour };

    // Cells that are wholly inside join up into one rectangle, which keeps the file small.
    private IEnumerable<IEnumerable<(double X, double Y)>> Strip(int i)
    {
        int start = 0;
        for (int j = 0; j < ys.Length; j++)
        {
            (int I, int J)[] corners = j < ys.Length - 1 ? [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)] : [];
            if (corners.Length > 0 && corners.All(Inside))
                continue;

            if (j > start)
                yield return [(xs[i], ys[start]), (xs[i + 1], ys[start]), (xs[i + 1], ys[j]), (xs[i], ys[j])];
            if (corners.All(corner => !double.IsNaN(value(corner.I, corner.J))))
                yield return PartInside(corners);

            start = j + 1;
        }
    }

    private IEnumerable<(double X, double Y)> PartInside((int I, int J)[] corners)
    {
        for (int k = 0; k < corners.Length; k++)
        {
            ((int I, int J) from, (int I, int J) to) = (corners[k], corners[(k + 1) % corners.Length]);
            if (Inside(from))
                yield return (xs[from.I], ys[from.J]);
            if (Inside(from) == Inside(to))
                continue;

            double share = (level - value(from.I, from.J)) / (value(to.I, to.J) - value(from.I, from.J));
            yield return (_across.At(from.I + (share * (to.I - from.I))), _up.At(from.J + (share * (to.J - from.J))));
        }
    }

    private bool Inside((int I, int J) corner) => value(corner.I, corner.J) >= level;
}
