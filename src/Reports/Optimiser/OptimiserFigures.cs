using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The figures of one model and rule's answers.</summary>
internal static class OptimiserFigures
{
    private const int MaxCurves = 7;
    private const int MaxMarks = 12;

    /// <summary>η′ against δ, a curve for each target; null if there is nothing to draw.</summary>
    public static Figure? LevelByDelta(string name, IReadOnlyList<Answer> answers)
    {
        var curves = answers
            .GroupBy(answer => answer.Optimum.Target)
            .Select(same => (Target: same.Key, Points: CurveOf(same, same.Key), Answers: same))
            .Where(curve => curve.Points.Count(point => point.Level.Value is not null) > 1)
            .Take(MaxCurves)
            .ToList();
        if (curves.Count == 0)
            return null;

        bool exact = answers[0].IsExact;
        string caption = "The nominal level η′ that delivers each target, against δ. "
            + "A diamond marks the highest, η̂, where a δ attains it. "
            + "Where a curve dives, δ is so wide that any level will do."
            + (exact ? "" : " Bands are 95% confidence intervals.")
            + (answers[0].Case.Model.IsDiscrete ? " On discrete data there are teeth between the points." : "");
        Axis delta = new(SweepAxes.DeltaTitle(answers[0].Rule.Relative), Spacing.Log);
        Axis level = new("Nominal level η′", Spacing.Logit) { Min = Floor(curves.Min(curve => curve.Target)) };
        Figure figure = new(name, caption, delta, level)
        {
            Title = OptimiserSection.Title,
            Subtitle = answers[0].Subject,
            PlotHeight = 340,
        };
        foreach ((int index, (double target, ScannedLevel[] points, IEnumerable<Answer> same)) in curves.Index())
        {
            Pen pen = Pen.Series(index);
            if (!exact)
                figure.Layers.Add(
                    new Band(points.Select(at => (at.Delta, OrGap(at.Level.Low), OrGap(at.Level.High))), pen.Colour));

            figure.Layers.Add(new Curve(points.Select(at => (at.Delta, OrGap(at.Level.Value))), pen)
            {
                Label = $"Target {Readable.Percent(target)}",
            });
            figure.Layers.AddRange(same
                .Where(answer => answer is { IsWorstCase: true, Delivered: not null, Optimum.Level.Value: not null })
                .Select(answer =>
                    Points.Highlight(answer.Delivered!.Delta, answer.Delivered.Eta, answer.LevelText, pen.Colour)));
        }

        return figure;
    }

    /// <summary>
    /// The contours of coverage and of Ek* together, with the optimal rules; null if none lies on the map.
    /// </summary>
    public static Figure? Overlay(string name, IReadOnlyList<Answer> answers, SheetContours sheet)
    {
        bool OnMap(RuleCost? rule) => rule is not null
            && rule.Eta >= sheet.Etas[0] && rule.Eta <= sheet.Etas[^1]
            && rule.Delta >= sheet.Deltas[0] && rule.Delta <= sheet.Deltas[^1];

        bool atDeltas = answers.Any(answer => OnMap(answer.Optimum.Cheapest));
        RuleCost? Best(Answer answer) =>
            atDeltas ? answer.Optimum.Cheapest : answer.IsWorstCase ? answer.Delivered : null;
        Answer[] shown = [.. answers.Where(answer => OnMap(Best(answer))).Take(MaxMarks)];
        if (shown.Length == 0 || !SheetMap.CanDraw(sheet))
            return null;

        Points Marks(Func<Answer, RuleCost?> rule, string colour, Marker marker, string label)
        {
            RuleCost[] rules = [.. shown.Select(rule).Where(OnMap).OfType<RuleCost>()];
            return new(rules.Select(each => (each.Eta, each.Delta, 0.0)), colour)
            {
                Marker = marker,
                Label = rules.Length > 0 ? label : null,
            };
        }

        SheetMap map = new(sheet, answers[0].Rule.Relative);
        string caption = "Contours of true coverage and of Ek* together. " + (atDeltas
            ? "A diamond is the cheapest rule on its target's contour, a ring the naive rule, and a dot the naive "
                + "level at the diamond's cost."
            : "Each diamond is η̂ at its worst δ, where the target's contour reaches furthest to the right.");
        return new(name, caption, map.EtaAxis, map.DeltaAxis)
        {
            Title = atDeltas ? "The cheapest rule that delivers" : "The level that delivers at every δ",
            Subtitle = answers[0].Subject,
            Grid = false,
            PlotHeight = 340,
            Layers =
            [
                map.Lines(ContourKind.ExpectedN, new(Pen.Blue, 1.1, "5 3"), "Ek*"),
                map.Lines(ContourKind.Coverage, new(Pen.Ink, 1.1), "Coverage"),
                .. shown.Select(answer => new Curve(Moves(answer.Optimum), new(Pen.Vermilion, 0.9))),
                Marks(answer => answer.Optimum.Naive, Pen.Grey, Marker.Ring, "Naive rule"),
                Marks(answer => answer.Optimum.SmallerDelta, Pen.Green, Marker.Dot, "Smaller δ, same cost"),
                Marks(Best, Pen.Vermilion, Marker.Diamond, atDeltas ? "Cheapest rule" : "η̂"),
            ],
        };
    }

    private static double OrGap(double? level) => level ?? double.NaN;

    // The two ways from the naive rule: along δ at the cheapest rule's cost, and along η to that rule.
    private static IEnumerable<(double, double)> Moves(Optimum optimum) =>
        new[] { optimum.SmallerDelta, optimum.Naive, optimum.Cheapest }.OfType<RuleCost>().Select(
            rule => (rule.Eta, rule.Delta));

    // η′ dives toward 0 as δ grows, which would squeeze the curves' tops into a corner.
    private static double Floor(double target) => Logit.ToLevel(Logit.Of(target) - 0.8);

    // The scan behind η̂, and the answers at single δ, up to the first δ that is off the foot of the figure.
    private static ScannedLevel[] CurveOf(IEnumerable<Answer> answers, double target)
    {
        ScannedLevel[] all =
        [
            .. answers.Select(answer => answer.Optimum)
                .SelectMany(optimum => (optimum.Delta ?? optimum.WorstDelta) is > 0 and double delta
                    ? optimum.Scan.Append(new(delta, optimum.Level))
                    : optimum.Scan)
                .OrderBy(point => point.Delta),
        ];
        return all[..Math.Min(all.Length, Array.FindLastIndex(all, point => point.Level.Value >= Floor(target)) + 2)];
    }
}
