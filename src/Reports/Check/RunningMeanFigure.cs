using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// A measure's estimate and interval as the replications came in, against the precision that is wanted.
/// </summary>
internal static class RunningMeanFigure
{
    private const int MaxPoints = 400;
    private const double WidestPrecision = 15;

    public static Figure Of(MeasureFindings measure, StoppingRule rule, string? scenario)
    {
        MeasureResult last = measure.Result;
        string name = Spelling.Quote(last.Measure.Name);
        List<MeasureResult> trace = Trace(measure, rule);
        List<Layer> layers =
        [
            new Band(trace.Select(at => ((double)at.N, at.Low, at.High)), Pen.Blue)
            {
                Label = $"{(last.GuardedHalfWidth is null ? "" : "guarded ")}{MeasureTable.Level(last.Level)} interval",
            },
            new Curve(
                trace.Select(at => ((double)at.N, at.Estimate)), Pen.Series(0)) { Label = $"running {Noun(last)}" },
        ];

        double reach = 0;
        if (last.Measure.Precision is { } precision)
        {
            StoppingRule applied = rule.For(last.Measure);
            double Allowed(MeasureResult at) => applied.MaxHalfWidth(precision.Value, at.Estimate);
            Pen pen = Pen.Guide with { Colour = Pen.Vermilion };

            // A precision far wider than the interval is left out, since it would flatten the rest.
            if (Allowed(last) < WidestPrecision * last.RuleHalfWidth)
            {
                string label = $"wanted, ± {MeasureTable.Wanted(precision)}";
                layers.Add(
                    new Curve(trace.Select(at => ((double)at.N, at.Estimate + Allowed(at))), pen) { Label = label });
                layers.Add(new Curve(trace.Select(at => ((double)at.N, at.Estimate - Allowed(at))), pen));
                reach = Allowed(last);
            }
        }

        if (last.MetAt is { } metAt)
            layers.Add(ReferenceLine.Vertical(metAt, $"first met at {NumberText.Count(metAt)}"));

        Axis x = new(rule.BatchSize > 1 ? "batches" : "replications") { Min = 0, Max = last.N, Whole = true };
        return new(
            $"{scenario} {name}", $"The running {Noun(last)} of {name}, with its interval.", x, MeanAxis(last, reach))
        {
            Title = NameList.Name(last),
            Subtitle = scenario,
            PlotHeight = 220,
            Layers = layers,
        };
    }

    private static string Noun(MeasureResult result) => result.OfQuantile is null ? "mean" : "quantile";

    // The first intervals are so wide that they would flatten the rest, so the axis follows the last.
    private static Axis MeanAxis(MeasureResult last, double reach)
    {
        double span = Math.Max(Math.Max(5 * last.HalfWidth, 3 * last.RuleHalfWidth), 1.3 * reach);
        return double.IsFinite(last.Estimate + span) && double.IsFinite(last.Estimate - span)
            && last.Estimate - span < last.Estimate
            ? new(Noun(last)) { Min = last.Estimate - span, Max = last.Estimate + span }
            : new(Noun(last));
    }

    private static List<MeasureResult> Trace(MeasureFindings measure, StoppingRule rule)
    {
        Study study = new([measure.Result.Measure with { Precision = null, Share = null }], measure.Result.Level, rule);
        long stride = rule.BatchSize * ((measure.Result.N / MaxPoints) + 1);
        List<MeasureResult> trace = [];
        foreach (double value in measure.Values.Where(double.IsFinite))
        {
            study.Add(value);
            if (study.Replications % stride == 0)
                trace.Add(study.Results()[0]);
        }

        return [.. trace.Where(at => at.N < measure.Result.N), measure.Result];
    }
}
