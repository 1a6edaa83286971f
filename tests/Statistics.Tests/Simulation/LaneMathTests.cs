namespace Sweep.Statistics.Tests;

public class LaneMathTests
{
    private const double Tolerance = 3e-7;

    [Fact]
    public void MinusLog_KeepsItsRelativeAccuracy() =>
        Assert.InRange(Grid(-23, 3).Select(x => (float)Math.Exp(x)).Where(x => x != 1).Max(x => Math.Abs((LaneMath.MinusLog<OneLane>(x).Value / -Math.Log(x)) - 1)), 0, Tolerance);

    [Fact]
    public void ExpPlus_KeepsItsRelativeAccuracy()
    {
        Assert.InRange(
            Grid(-80, 80).Max(x => Math.Abs((LaneMath.ExpPlus<OneLane>(x, 0).Value / Math.Exp(x)) - 1)), 0, Tolerance);
        Assert.InRange(Grid(1e-6, 2).Max(x => Math.Abs((LaneMath.ExpPlus<OneLane>(x, -1).Value / (Math.Exp(x) - 1)) - 1)), 0, Tolerance);
    }

    [Fact]
    public void SinAndCos_AreAccurateOverTheHalfTurn()
    {
        static double Error(float x) => Math.Max(
            Math.Abs(LaneMath.CosSin<OneLane>(x, 1, out OneLane sin).Value - double.CosPi(x / 2.0)),
            Math.Abs(sin.Value - double.SinPi(x / 2.0)));

        Assert.InRange(Grid(-1, 1).Max(Error), 0, Tolerance);
    }

    private static IEnumerable<float> Grid(double from, double to) =>
        Enumerable.Range(0, 200_001).Select(i => (float)(from + ((to - from) * i / 200_000)));
}
