using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// A measure against one parameter, with its intervals: a line for each setting of the other parameters.
/// </summary>
internal static class ResponseFigure
{
    private const int MaxPoints = 400;
    private const int MaxBarsInALine = 30;

    /// <param name="results">The measure in each scenario; null where it has no result.</param>
    /// <param name="along">The parameter on the horizontal axis.</param>
    /// <param name="parameters">All that vary.</param>
    public static Figure Of(MeasureResult?[] results, ParameterAxis along, IReadOnlyList<ParameterAxis> parameters)
    {
        ParameterAxis[] others = [.. parameters.Where(parameter => parameter != along)];
        int[][] lines =
        [
            .. Enumerable.Range(0, results.Length)
                .GroupBy(i => string.Join(' ', others.Select(other => other.LevelOf[i])))
                .Select(line => line.OrderBy(along.Position).ToArray())
                .Where(line => line.Any(i => results[i] is not null)),
        ];
        MeasureResult any = results.First(result => result is not null)!;
        string name = NameList.Name(any),
            caption = $"{name} against {along.Name}, with the interval to quote for each scenario.";
        List<Layer> layers = [];
        if (lines.Length > Pen.DistinctSeries && lines.Length > results.Length / 2)
        {
            // A list of scenarios that is no grid has few that differ in this parameter alone.
            int[] all = [.. lines.SelectMany(line => line)], shown = GridAxis.Spread(all, MaxPoints);
            layers.AddRange(Marks(shown, Pen.Blue, null, 0));
            caption += " The other parameters differ from point to point."
                + (shown.Length < all.Length
                    ? $" {shown.Length} of {NumberText.Count(all.Length)} scenarios are drawn."
                    : "");
        }
        else
        {
            int[][] shown = GridAxis.Spread(lines, Pen.DistinctSeries);
            foreach ((int index, int[] line) in shown.Index())
                AddLine(GridAxis.Spread(line, MaxPoints), index, shown.Length);
            if (shown.Length < lines.Length)
            {
                caption += $" {shown.Length} of {NumberText.Count(lines.Length)} settings of the other parameters are "
                    + "drawn.";
            }
        }

        Axis y = new(
            any.Measure.Quantile is null ? "mean" : "quantile", IsWide(results) ? Spacing.Log : Spacing.Linear);
        return new($"{any.Measure.Name} by {along.Name}", caption, along.Axis, y)
        {
            Title = $"{name} by {along.Name}",
            Layers = layers,
        };

        void AddLine(int[] line, int index, int count)
        {
            Pen pen = Pen.Series(index);
            string? label = others.Length == 0
                ? null
                : string.Join(", ", others.Select(other => other.Setting(line[0])));
            if (along.IsNumeric)
            {
                layers.Add(new Curve(
                    line.Select(i => (along.Position(i), results[i]?.Estimate ?? double.NaN)), pen)
                { Label = label });
            }

            // Words have no order to draw a line through, and their marks stand side by side.
            if (!along.IsNumeric)
                layers.AddRange(Marks(line, pen.Colour, label, 0.08 * (index - ((count - 1) / 2.0))));
            else if (line.Length <= MaxBarsInALine)
                layers.AddRange(Marks(line, pen.Colour, null, 0));
            else
                layers.Add(new Band(line.Select(i =>
                    (along.Position(i), results[i]?.Low ?? double.NaN, results[i]?.High ?? double.NaN)), pen.Colour));
        }

        IEnumerable<Layer> Marks(int[] scenarios, string colour, string? label, double shift)
        {
            (double X, MeasureResult Result)[] points =
                [.. scenarios.Where(i => results[i] is not null).Select(i => (along.Position(i) + shift, results[i]!))];
            yield return new Intervals(points.Select(point => (point.X, point.Result.Low, point.Result.High)), colour);
            yield return new Points(points.Select(point => (point.X, point.Result.Estimate, 0.0)),
                colour)
            { Marker = Marker.Dot, Label = label };
        }
    }

    private static bool IsWide(MeasureResult?[] results)
    {
        MeasureResult[] known = [.. results.OfType<MeasureResult>()];
        return known.All(result => result.Low > 0)
            && known.Max(result => result.Estimate) > 30 * known.Min(result => result.Estimate);
    }
}
