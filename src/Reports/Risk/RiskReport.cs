using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The risk of the steady-state estimator beside that of the best run of fixed length.</summary>
/// <param name="sweep">What was to be computed.</param>
/// <param name="rows">All its cells.</param>
internal sealed class RiskReport(SweepOutline sweep, RiskRow[] rows)
{
    private const int MaxTableRows = 200;
    private const int MaxFigures = 6;
    private const string RisksCaption =
        "The rule's risk, and that of the best run of fixed length, against the cost of an output.";
    private const string RatiosCaption =
        "The ratio of the two risks, which tends to 1 as outputs get cheaper. "
        + "Bands and bars reach two standard errors.";

    public static string[] Headings { get; } = ["Model", "Cost", "Outputs", "MSE", "Risk", "Best fixed", "Ratio"];

    /// <summary>The first rows of the table; a longer one is for <c>export</c>.</summary>
    public IEnumerable<string[]> Table => rows.Take(MaxTableRows).Select(row => (string[])
    [
        Names.Of(row.Model), Readable.Number(row.Cost), Text(row.Answer?.ExpectedN), Text(row.Answer?.Mse),
        Text(row.Answer?.Risk),
        Readable.Number(row.OptimalRisk ?? double.NaN), Text(row.Ratio),
    ]);

    public string Verdict =>
        rows.Where(row => row.Ratio is not null).OrderBy(row => row.Ratio!.Value.Value).ToArray() switch
        {
            [] => "No cell has an answer, so nothing can be said of the risk.",
            [RiskRow only] =>
                $"The rule's risk is {Text(only.Ratio)} times that of the best run of fixed length, {Where(only)}.",
            [RiskRow least, .., RiskRow most] =>
                $"The rule's risk is at most {Text(most.Ratio)} times that of the best run of fixed length, "
                + $"{Where(most)}, and as little as {Text(least.Ratio)} times, {Where(least)}.",
        };

    public IEnumerable<string> Warnings
    {
        get
        {
            if (rows.Count(row => row.Capped > 0) is > 0 and int capped)
            {
                yield return $"In {NumberText.Count(capped, "cell")} a run reached the cap on its length, "
                    + "so there is no estimate. Give a higher cost, or raise --max-observations.";
            }

            string[] failures = [.. rows.Select(row => row.Error).OfType<string>()];
            int waiting = rows.Count(row => row.Capped is null) - failures.Length;
            foreach (string gap in sweep.Gaps(failures.Length, failures.FirstOrDefault(), waiting))
                yield return gap;
            if (rows.Length > MaxTableRows)
            {
                yield return $"The table shows {MaxTableRows} of {NumberText.Count(rows.Length, "cell")}. "
                    + $"'sweep export {sweep.Id}' writes them all.";
            }
        }
    }

    /// <summary>The page, which links to <see cref="SweepReport.CellsFile"/>.</summary>
    public ReportPage ToPage()
    {
        ReportPage page = new("The risk of the steady-state estimator");
        page.Lead(Verdict);
        foreach (string warning in Warnings)
            page.Warning(warning);

        RiskRow[][] models =
            [.. rows.GroupBy(row => row.Model).Select(model => model.OrderBy(row => row.Cost).ToArray())];
        if (rows.Any(row => row.Answer is not null))
        {
            page.Figures(models.Chunk(Pen.DistinctSeries).Take(MaxFigures).SelectMany(
                group => new[] { Risks(group), Ratios(group) }));
        }

        string runs = NumberText.Count(sweep.Sheets[0].Case.Budget!.Replications ?? 0, "run");
        page.Table(Headings, Table, $"{runs} in each cell. ± is one standard error.");
        page.Heading("Terms and data");
        page.Paragraph(
            $"The rule is {Names.Of(rows[0].Rule)}. Its risk is the weight times the mean "
            + "squared error (MSE) of the run's mean, plus the cost of an output times the expected number of outputs. "
            + "The best run of fixed length has to know the variance parameter σ². Its risk is taken to first order, "
            + "as 2σ√(weight × cost), which overstates it for a short run of correlated outputs: "
            + "a ratio may then fall below 1.");
        page.Files((SweepReport.CellsFile, "every cell at full precision, with its errors"));
        return page;
    }

    private static string Text(Estimate? estimate) =>
        estimate is { } known ? Readable.WithError(known) : Readable.Nothing;

    private static Axis CostAxis => new("Cost of an output, c", Spacing.Log);

    private static string Where(RiskRow row) =>
        $"on {Names.Of(row.Model, "data")} at a cost of {Readable.Number(row.Cost)}";

    private static Curve BestFixedRun(RiskRow[] model) =>
        new(model.Select(row => (row.Cost, row.OptimalRisk ?? double.NaN)), Pen.Guide) { Label = "Best fixed run" };

    private static Figure Risks(RiskRow[][] models) =>
        new("risk", RisksCaption, CostAxis, new("Risk", Spacing.Log))
        {
            Title = "Risk against cost",
            Layers =
            [
                .. models.Select(BestFixedRun),
                .. Series(models, row => row.Answer?.Risk),
            ],
        };

    private static Figure Ratios(RiskRow[][] models) =>
        new("risk-ratio", RatiosCaption, CostAxis, new("Ratio of risks"))
        {
            Title = "Risk over the best fixed run's",
            Layers = [ReferenceLine.Horizontal(1), .. Series(models, row => row.Ratio)],
        };

    private static IEnumerable<Layer> Series(RiskRow[][] models, Func<RiskRow, Estimate?> measure) => models.SelectMany(
        (model, index) =>
            Slices.Series(index, Names.Of(model[0].Model), model.Select(row => (row.Cost, measure(row)))));
}
