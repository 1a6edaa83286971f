using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Reports.Tests;

public class FindingsTests
{
    private static readonly Model Normal = Model.Parse("normal");

    [Fact]
    public void Verdict_NamesTheLargestShortfallNotTheLowestCoverage()
    {
        SweepFindings findings = Find([0.5, 0.9, 0.95], [0.1, 0.2], (eta, delta) => Exact(
            eta, delta, eta - ((eta, delta) == (0.9, 0.2) ? 0.07 : delta / 10)));

        Assert.Equal(
            "The textbook rule on normal data (mean 0, sigma 1) is worst at η = 0.9, δ = 0.2: "
            + "it covers 83.0% of the time where 90% is "
            + "promised, 7.0 points short. Asked for 95%, it covers as little as 93.0%, at δ = 0.2.",
            findings.Verdict);
    }

    [Theory]
    [InlineData(0.948, "keeps its promise in every cell, to within the error")]
    [InlineData(0.946, "0.4 points short")]
    public void Verdict_CallsASimulatedShortfallOnlyBeyondItsError(double coverage, string expected) => Assert.Contains(
        expected,
        Find([0.95], [0.1, 0.2], (eta, delta) =>
            Simulated(eta, delta, coverage, 0.001)).Verdict);

    [Fact]
    public void Verdict_AClearShortfallBesideALargerOneThatIsNoise_NamesTheClearOne()
    {
        SweepFindings findings = Find([0.5, 0.99], [0.1], (eta, delta) =>
            eta == 0.5 ? Simulated(eta, delta, 0.494, 0.0035) : Simulated(eta, delta, 0.9862, 0.0008));

        Assert.Contains("is worst at η = 0.99, δ = 0.1", findings.Verdict);
    }

    [Theory]
    [InlineData(4, 4.6, "is worst at η = 0.9, δ = 3")]
    [InlineData(5000, 4.6, "may fall short at η = 0.9, δ = 3")]
    [InlineData(5000, 5.2, "is worst at η = 0.9, δ = 3")]
    [InlineData(5000, 2.9, "keeps its promise in every cell, to within the error")]
    public void Verdict_AllowsForTheNumberOfCells(int cells, double errorsShort, string expected) => Assert.Contains(
        expected,
        Find([0.9], [.. Enumerable.Range(1, cells).Select(i => (double)i)], (eta, delta) =>
            Simulated(eta, delta, eta - (delta == 3 ? errorsShort * 0.001 : 0), 0.001)).Verdict);

    [Fact]
    public void Warnings_CountCappedFailedAndWaitingCellsAndKeepThemOutOfTheVerdict()
    {
        SweepFindings findings = Find([0.9], [1, 2, 3, 4], (eta, delta) => delta switch
        {
            1 => new(new(eta, delta), new(new(0.1, 0.01), new(9, 0.1), 1, 100, capped: 80)),
            2 => new(new(eta, delta), Failure: "It broke."),
            3 => new(new(eta, delta)),
            _ => Exact(eta, delta, 0.99),
        });

        Assert.Contains("keeps its promise in every cell that has an answer", findings.Verdict);
        Assert.Collection(
            findings.Warnings,
            warning => Assert.StartsWith("In 1 cell a simulated path reached the cap", warning),
            warning => Assert.Equal("1 cell failed. The first cause: It broke.", warning),
            warning => Assert.StartsWith("The sweep is not finished: 1 cell to go.", warning));
    }

    [Fact]
    public void Contrast_JudgesARuleByItsWorstModel()
    {
        SheetFindings[] worstFirst =
            [Case("textbook", 0.1), Case("guarded", 0.02), Case("guarded", 0.01), Case("textbook", 0)];

        Assert.Equal("Of the 2 rules, guarded does best: at most 2.0 points short.", Sentences.Contrast(worstFirst));

        static SheetFindings Case(string rule, double shortfall)
        {
            SheetFindings sheet =
                new(new(new(Normal, StoppingRule.Parse(rule), null), [0.9], [1]), "normal", new(), 0, new(0), true);
            sheet.Add(Exact(0.9, 1, 0.9 - shortfall));
            return sheet;
        }
    }

    [Fact]
    public void Add_HugeSheet_FindsAWorstCellThatTheSampleLeavesOut()
    {
        double[] deltas = [.. Enumerable.Range(1, 100_000).Select(i => (double)i)];

        SheetFindings sheet =
            Find([0.9], deltas, (eta, delta) => Exact(eta, delta, delta == 12_345 ? 0.5 : 0.89)).Sheets[0];

        Assert.Equal((12_345, SheetContours.MaxAxisLength), (sheet.Worst!.Delta, sheet.Row(0.9).Length));
    }

    [Fact]
    public async Task CellInspection_OutOfTime_GivesTheCommandInPlaceOfALevel()
    {
        SheetFindings sheet = Find([0.9], [0.3], (eta, delta) => Exact(eta, delta, 0.84)).Sheets[0];

        (string answer, string command) =
            await new CellInspection(sheet, sheet.Worst!).LevelAsync(TimeSpan.Zero, default);

        Assert.Contains("takes too long", answer);
        Assert.EndsWith("--target 0.9 --delta 0.3", command);
    }

    [Theory]
    [InlineData(0.99, false)]
    [InlineData(0.5, true)]
    public void Map_Caption_ExplainsOnlyWhatIsDrawn(double coverage, bool isTinted)
    {
        double[][] cells = [[coverage, coverage], [coverage, coverage]];
        SheetMap map = new(new([0.8, 0.9], [0.3, 0.5], cells, cells, [[1, 1], [1, 1]], []));

        string caption = map.Coverage("", null).Caption;

        Assert.Equal((isTinted, false), (caption.Contains("falls short"), caption.Contains("dashed")));
    }

    [Theory]
    [InlineData(new[] { 0.9 }, new[] { 0.3 }, "stopping-times")]
    [InlineData(new[] { 0.9 }, new[] { 0.3, 0.5 }, "stopping-times coverage-by-delta expected-n-by-delta")]
    [InlineData(new[] { 0.8, 0.9 }, new[] { 0.3 }, "coverage-by-eta stopping-times expected-n-by-eta")]
    public void Section_OfAThinGrid_HasTheFiguresThatMakeSense(double[] etas, double[] deltas, string figures)
    {
        SheetFindings sheet = Find(etas, deltas, (eta, delta) => Exact(eta, delta, eta - 0.05)).Sheets[0];
        ReportPage page = new("");

        new SheetSection(new(sheet, new(etas, deltas, [], [], [], []), new CloseLooks(sheet, default).Compute()), "")
            .AddTo(page);

        Assert.Equal(figures.Split(' '), page.ToHtml().Split("<a href=\"").Skip(1).Select(link => link.Split('.')[0]));
    }

    [Theory]
    [InlineData(0.3, false)]
    [InlineData(0.01, true)]
    public void StoppingTimes_OfALongRun_SayWhatEarlyStopsTheyLeaveOut(double delta, bool leftOut)
    {
        SheetFindings sheet = Find([0.9], [delta], (eta, _) => Exact(eta, delta, 0.89)).Sheets[0];

        Figure figure =
            StoppingTimeFigure.Of("times", sheet, sheet.Worst!, new CloseLooks(sheet, default).Compute()[0])!;

        Assert.Equal(leftOut, figure.Caption.Contains("stop earlier"));
        Assert.Equal(leftOut, figure.Layers[0].Extent.Min(point => point.X) > 2);
    }

    private static SheetCell Exact(double eta, double delta, double coverage) =>
        new(new(eta, delta), new(new(coverage, 1e-12), new(10, 1e-10), 3));

    private static SheetCell Simulated(double eta, double delta, double coverage, double error) =>
        new(new(eta, delta), new(new(coverage, error), new(9, 0.1), 1, 50_000));

    private static SweepFindings Find(double[] etas, double[] deltas, Func<double, double, SheetCell> cellAt)
    {
        SheetCell[] cells = [.. etas.SelectMany(eta => deltas.Select(delta => cellAt(eta, delta)))];
        SimulationBudget? budget = cells[0].Performance!.IsExact ? null : SimulationBudget.OfReplications(50_000);
        Sheet sheet = new(new(Normal, StoppingRule.Textbook, budget), etas, deltas);
        SweepFindings findings = new(new("id", null, [sheet]), new(), new Dictionary<string, string>());
        Array.ForEach(cells, findings.Sheets[0].Add);
        return findings;
    }
}
