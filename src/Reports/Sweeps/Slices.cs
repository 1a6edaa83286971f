using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>One named run of cells along an axis, with a gap where a cell has no answer.</summary>
internal sealed record Slice(string? Label, (double At, Outcome? Outcome)[] Cells);

/// <summary>Figures of coverage and cost along one axis of a grid.</summary>
internal static class Slices
{
    /// <summary>How many standard errors a band or a bar reaches.</summary>
    public const double Reach = 2;

    private const int FewEnoughToMark = 12;

    private static Axis CoverageAxis { get; } = new("True coverage");

    /// <summary>Coverage against δ, with a guide at each nominal level.</summary>
    public static Figure CoverageByDelta(string name, string subtitle, Slice[] slices, string deltaTitle)
    {
        double[] levels =
            [.. slices.SelectMany(slice => slice.Cells).Select(cell => cell.Outcome?.Eta).OfType<double>().Distinct()];
        string caption = $"True coverage against δ. A dashed grey line marks what was promised.{Bands(slices)}";
        return new(name, caption, DeltaAxis(slices, deltaTitle), CoverageAxis)
        {
            Title = "Coverage against δ",
            Subtitle = subtitle,
            Layers =
                [.. levels.Select(level => ReferenceLine.Horizontal(level)), .. Series(slices, cell => cell.Coverage)],
        };
    }

    /// <summary>Coverage against η, with the line on which the two are equal.</summary>
    public static Figure CoverageByEta(string name, string subtitle, string caption, Slice[] slices)
    {
        Axis levels = EtaAxis(slices);
        double[] etas = [.. slices.SelectMany(slice => slice.Cells).Select(cell => cell.At).Distinct().Order()];
        bool finite =
            slices.SelectMany(slice => slice.Cells).All(cell => cell.Outcome?.Coverage.Value is null or (> 0 and < 1));
        Axis coverages = CoverageAxis with { Spacing = finite ? levels.Spacing : Spacing.Linear };
        Curve promise = new(etas.Zip(etas), Pen.Guide) { Label = "Coverage = η" };
        return new(name, $"{caption}{Bands(slices)}", levels, coverages)
        {
            Title = "Coverage against η",
            Subtitle = subtitle,
            Layers = [promise, .. Series(slices, cell => cell.Coverage)],
        };
    }

    public static Figure CostByDelta(string name, string subtitle, Slice[] slices, string deltaTitle) =>
        Cost(name, subtitle, slices, "δ", DeltaAxis(slices, deltaTitle));

    public static Figure CostByEta(string name, string subtitle, Slice[] slices) =>
        Cost(name, subtitle, slices, "η", EtaAxis(slices));

    /// <summary>A line through estimates, with a gap at each null. A few have error bars, and many a band.</summary>
    public static IEnumerable<Layer> Series(
        int index, string? label, IEnumerable<(double At, Estimate? Estimate)> estimates)
    {
        Pen pen = Pen.Series(index);
        (double X, double Y, double Error)[] points =
            [.. estimates.Select(
                each => (each.At, each.Estimate?.Value ?? double.NaN, Reach * (each.Estimate?.Error ?? 0)))];
        if (points.Length <= FewEnoughToMark)
            yield return new Points(points, pen.Colour) { Marker = Marker.Dot };
        else if (Array.Exists(points, point => point.Error > 0))
        {
            yield return new Band(
                points.Select(point => (point.X, point.Y - point.Error, point.Y + point.Error)), pen.Colour);
        }

        yield return new Curve(points.Select(point => (point.X, point.Y)), pen) { Label = label };
    }

    private static Figure Cost(string name, string subtitle, Slice[] slices, string symbol, Axis axis) =>
        new(name, $"The expected number of observations against {symbol}.", axis, new("Ek*", Spacing.Log))
        {
            Title = $"Cost against {symbol}",
            Subtitle = subtitle,
            Layers = [.. Series(slices, cell => cell.ExpectedN)],
        };

    private static Axis EtaAxis(Slice[] slices) => Loose(SweepAxes.Eta(Places(slices)));

    private static Axis DeltaAxis(Slice[] slices, string deltaTitle) =>
        Loose(SweepAxes.Delta(Places(slices), deltaTitle));

    private static Axis Loose(Axis axis) => axis with { Min = null, Max = null };

    private static IEnumerable<double> Places(Slice[] slices) =>
        slices.SelectMany(slice => slice.Cells).Select(cell => cell.At);

    private static string Bands(Slice[] slices) =>
        slices.SelectMany(slice => slice.Cells).Any(cell => cell.Outcome is { Performance.IsExact: false })
            ? " Bands and bars reach two standard errors."
            : "";

    private static IEnumerable<Layer> Series(Slice[] slices, Func<Outcome, Estimate> measure)
    {
        return slices.SelectMany(
            (slice, index) => Series(index, slice.Label, slice.Cells.Select(cell => (cell.At, Shown(cell.Outcome)))));

        // A numerical bound is far too small to draw.
        Estimate? Shown(Outcome? cell) =>
            cell is null ? null : cell.Performance.IsExact ? measure(cell) with { Error = 0 } : measure(cell);
    }
}
