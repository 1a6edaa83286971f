namespace Sweep.Statistics.Tests;

public class RunningMomentsTests
{
    // Mean 5; the deviations' squares add to 100 and their cubes to 684.
    private static readonly double[] Values = [3, 3, 2, 4, 14, 4];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 1e-250)]
    [InlineData(0, -1e300)]
    [InlineData(1e9, 1.0 / 1024)]
    public void Moments_AtAnyLocationAndScale_AreRight(double location, double scale)
    {
        RunningMoments moments = Of(Values.Select(value => location + (scale * value)));

        Assert.Equal(5, (moments.Mean - location) / scale, 1e-13);
        Assert.Equal(Math.Sqrt(100.0 / 5), moments.StandardDeviation / Math.Abs(scale), 1e-13);
        Assert.Equal(Math.Sign(scale) * (684 / 6.0) / Math.Pow(100 / 6.0, 1.5), moments.Skewness, 1e-13);
    }

    [Fact]
    public void Moments_OverTheWholeRangeOfDoubles_StayFinite()
    {
        RunningMoments moments = Of([1e-300, 2e-300, -1.5e308, 1.5e308, 0]);

        Assert.Equal(1.5e308 / Math.Sqrt(2), moments.StandardDeviation, 1e295);
    }

    [Fact]
    public void IsConstant_HoldsUntilAValueDiffers()
    {
        RunningMoments moments = Of([0.1, 0.1, 0.1]);
        Assert.Equal((true, 0.1, 0.0), (moments.IsConstant, moments.Mean, moments.StandardDeviation));

        moments.Add(Math.BitIncrement(0.1));
        Assert.False(moments.IsConstant);
    }

    [Fact]
    public void Add_NaN_IsRefused() => Assert.Throws<InvalidInputException>(() => Of([1, double.NaN]));

    private static RunningMoments Of(IEnumerable<double> values)
    {
        RunningMoments moments = new();
        foreach (double value in values)
            moments.Add(value);

        return moments;
    }
}
