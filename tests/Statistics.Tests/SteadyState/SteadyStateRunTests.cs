namespace Sweep.Statistics.Tests;

public class SteadyStateRunTests
{
    [Theory]
    [InlineData(null, 0, 1000, 31, 31)]
    [InlineData(null, 0.5, 1024, 32, 16)]
    [InlineData(null, 1, 1000, 31, 1)]
    [InlineData(50, 0.8, 1003, 50, 10)]
    public void Estimate_MatchesTheDefinition(int? batchSize, double overlap, int count, int size, int spacing)
    {
        double[] series = Series("ar1", count);
        double[] means = [.. Enumerable.Range(0, ((count - size) / spacing) + 1).Select(j => series.Skip(j * spacing).Take(size).Average())];
        double centre = means.Average();

        SteadyStateEstimate estimate = Run(series, new() { BatchSize = batchSize, Overlap = overlap }).Estimate();

        Assert.Equal((size, means.Length), (estimate.BatchSize, estimate.Batches));
        Assert.Equal(series.Average(), estimate.Mean.Value, 1e-12);
        Assert.Equal(size * means.Average(mean => Math.Pow(mean - centre, 2)), estimate.VarianceParameter.Value, 1e-10);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Estimate_OnIndependentOutputs_CoversAtItsLevel(double overlap)
    {
        const int Runs = 20_000;
        int covered = Paths.Table(Model.Parse("normal"), 1, Runs, 100)
            .Select(series => Run(series, new() { Overlap = overlap }).Estimate(0.9))
            .Count(estimate => Math.Abs(estimate.Mean.Value) <= estimate.HalfWidth);

        Assert.Equal(0.9, (double)covered / Runs, 4 * Math.Sqrt(0.9 * 0.1 / Runs));
    }

    [Theory]
    [InlineData(0, 1e-250)]
    [InlineData(1e9, 0.001)]
    public void Estimate_AtAnyLocationAndScale_HasTheSameInterval(double location, double scale)
    {
        double[] series = Series("ar1", 900);
        double moved = Run(series.Select(x => location + (scale * x)), new()).Estimate().HalfWidth;

        Assert.Equal(1, moved / scale / Run(series, new()).Estimate().HalfWidth, 1e-4);
    }

    [Theory]
    [InlineData("ar1:rho=0.95", 2500, true)]
    [InlineData("ar1:rho=0.5", 100_000, false)]
    [InlineData("normal", 400, false)]
    public void BatchesTooShort_HoldsWhenTheCorrelationOutlastsABatch(string model, int count, bool tooShort) =>
        Assert.Equal(tooShort, Run(Series(model, count), new()).Estimate().BatchesTooShort);

    [Fact]
    public void MetAt_OnConstantOutput_IsWhereTheAllowanceAloneIsMet()
    {
        // n ≥ 100·n^−0.2 first holds at 47.
        SteadyStateRun run = Run(Enumerable.Repeat(5.0, 60), new());

        Assert.Equal((47, 47.0), (run.MetAt, run.Estimate().RequiredN.Value));
    }

    [Fact]
    public void Estimate_BeforeTwoBatches_SaysSo() =>
        Assert.Contains("two batches", Assert.Throws<InvalidInputException>(() => Run([1, 2, 3], new() { BatchSize = 2 }).Estimate()).Message);

    [Fact]
    public void Mser5_CutsATransientAndLittleElse()
    {
        double[] noise = Series("normal", 5000);

        Assert.InRange(WarmUp.Mser5([.. noise.Select((x, i) => x + (20 * Math.Exp(-i / 50.0)))])!.Value, 150, 400);
        Assert.Equal(0, WarmUp.Mser5([.. Enumerable.Repeat(1.0, 100)]));
        Assert.Null(WarmUp.Mser5([.. noise.Select((x, i) => x + (i / 10.0))]));
    }

    private static double[] Series(string model, int count) => [.. Paths.Of(Model.Parse(model), 1, 0).Take(count)];

    private static SteadyStateRun Run(IEnumerable<double> series, RiskRule rule)
    {
        SteadyStateRun run = new(rule, 1e-4);
        foreach (double output in series)
            run.Add(output);

        return run;
    }
}
