using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Reports;

/// <summary>The four views of a long run by which an analyst can judge its verdict.</summary>
internal sealed class SteadyFigures(string measure, SteadyAnswer answer, RunHistory history)
{
    private const float Height = 220;

    // A precision that is this many times as wide as the interval is not drawn, since it would flatten the rest.
    private const double WidestPrecision = 8;

    private static readonly Pen Marked = Pen.Guide with { Colour = Pen.Vermilion };

    private readonly LongRunResult _result = answer.Result;
    private readonly LongRunGoal _goal = answer.Question.Goal;

    private string Subject => SteadyText.Subject(_goal);

    private Axis Outputs => new("outputs") { Min = 0, Max = _result.Count, Whole = true };

    private IEnumerable<Layer> CutLine => _result.WarmUp > 0
        ? [ReferenceLine.Vertical(_result.WarmUp, $"cut at {Count(_result.WarmUp)}", Marked)]
        : [];

    public Figure Series()
    {
        (bool grouped, double level) = (history.OutputsPerPoint > 1, _result.Estimate);
        List<Layer> layers =
        [
            new Curve(history.Outline(), new(Pen.Sky, 0.8))
            {
                Label = grouped ? $"means of {Count(history.OutputsPerPoint)} outputs" : "outputs",
            },
            new Curve([(_result.WarmUp, level), (_result.Count, level)], new(Pen.Ink)) { Label = Subject },
            .. CutLine,
        ];
        return Make(
            "series", "The series", "After the cut it should wander about one level.", Outputs, new(measure), layers);
    }

    public Figure Cut()
    {
        (double Cut, double Mean)[] means = [.. history.MeansAfterCuts(_result.WarmUp)];
        (double low, double high) =
            (_result.Mean.Value - (2 * _result.Mean.Error), _result.Mean.Value + (2 * _result.Mean.Error));

        // The band gives the scale: without it, mere noise would fill the figure.
        Band noise = new([(0, low, high), (means[^1].Cut, low, high)], Pen.Grey) { Label = "± 2 standard errors" };
        return Make(
            "cut",
            "The cut",
            "The mean of what is left, against the outputs left out. It levels off once the warm-up is gone.",
            new("outputs left out") { Min = 0, Max = means[^1].Cut, Whole = true },
            new("mean of the rest"),
            [noise, new Curve(means, Pen.Series(0)), .. CutLine]);
    }

    public Figure RunningInterval()
    {
        (double X, LongRunResult At)[] trace =
        [
            .. history.Results.Append(_result).Select(at => ((double)at.Count, at)).DistinctBy(at => at.Item1),
        ];
        List<Layer> layers =
        [
            new Band(trace.Select(point => (point.X, point.At.Low, point.At.High)), Pen.Blue)
            {
                Label = $"{Readable.Percent(_goal.Confidence)} interval",
            },
            new Curve(trace.Select(point => (point.X, point.At.Estimate)), Pen.Series(0)) { Label = Subject },
        ];

        // The first intervals are so wide that they would flatten the rest, so the axis follows the last.
        double span = 2 * (_result.High - _result.Low);
        if (_goal.Precision is { } precision && !(Allowed(_result) > WidestPrecision * span / 2))
        {
            string label = $"wanted, ± {MeasureTable.Wanted(precision)}";
            layers.Add(
                new Curve(trace.Select(at => (at.X, at.At.Estimate + Allowed(at.At))), Marked) { Label = label });
            layers.Add(new Curve(trace.Select(at => (at.X, at.At.Estimate - Allowed(at.At))), Marked));
            span = Math.Max(span, 1.3 * Allowed(_result));
        }

        if (answer.AtStop is { } stop && stop != _result && !answer.LacksSteadyState)
            layers.Add(ReferenceLine.Vertical(stop.Count, $"first met at {Count(stop.Count)}"));

        (double min, double max) = (_result.Estimate - span, _result.Estimate + span);
        Axis y = min < max && double.IsFinite(max - min) ? new(Subject) { Min = min, Max = max } : new(Subject);
        return Make(
            "interval", "The running interval", $"The {Subject} and its interval as the run grew.", Outputs, y, layers);

        double Allowed(LongRunResult at) => precision.InUnits(at.Estimate);
    }

    public Figure VarianceByBatchSize()
    {
        (double Size, Estimate Variance)[] estimates = [.. history.VarianceByBatchSize(_result.WarmUp)];
        double used = answer.Risk?.BatchSize ?? _result.BatchSize;
        return Make(
            "variance",
            "Variance against batch size",
            "The estimate of the mean's variance parameter, with its standard error. Batches are long enough where it "
                + "has levelled off.",
            new("outputs in a batch", Spacing.Log),
            new("variance parameter") { Min = 0 },
            [
                new Curve(estimates.Select(at => (at.Size, at.Variance.Value)), Pen.Series(0)),
                new Points(estimates.Select(at => (at.Size, at.Variance.Value, at.Variance.Error)), Pen.Blue),
                ReferenceLine.Vertical(used, $"used: {Count(used)}", Marked),
            ]);
    }

    private Figure Make(string name, string title, string caption, Axis x, Axis y, List<Layer> layers) =>
        new(name, caption, x, y) { Title = title, Subtitle = measure, PlotHeight = Height, Layers = layers };
}
