namespace Sweep.Statistics.Tests;

public sealed class MarchingSquaresTests
{
    [Fact]
    public void Trace_ACone_GivesOneClosedCircle()
    {
        Isoline circle = Assert.Single(MarchingSquares.Trace(Surface(Cone), 6.3));

        Assert.Equal(circle.Points[0], circle.Points[^1]);
        Assert.All(circle.Points, at => Assert.Equal(6.3, Cone(at.Row, at.Column), 0.03));
        Assert.All(circle.Points.Zip(circle.Points.Skip(1)), step =>
            Assert.InRange(
                double.Hypot(step.First.Row - step.Second.Row, step.First.Column - step.Second.Column),
                0,
                Math.Sqrt(2)));
    }

    [Fact]
    public void Trace_AHoleOnTheLine_OpensItThere()
    {
        Isoline arc = Assert.Single(MarchingSquares.Trace(
            Surface((row, column) => (row, column) == (4, 10) ? double.NaN : Cone(row, column)), 6.3));

        Assert.Equal([9, 11], new[] { arc.Points[0].Column, arc.Points[^1].Column }.Order());
    }

    [Theory]
    [InlineData(0.4, 0.6)]
    [InlineData(0.6, 0.4)]
    public void Trace_ASaddle_CutsOffTheCornersThatDifferFromTheMiddle(double level, double crossing)
    {
        Isoline[] lines = [.. MarchingSquares.Trace([[new(1, 0), new(0, 0)], [new(0, 0), new(1, 0)]], level)];

        Isoline top = Assert.Single(lines, line => line.Points.Contains((0, crossing)));
        Assert.Equal(2, lines.Length);
        Assert.Contains(top.Points, at => at.Column == Math.Round(crossing));
    }

    [Fact]
    public void Trace_NoiseAboutTheLevel_KeepsOnlyTheTrueLine()
    {
        // A step at column 5, and beyond it a plain just above the level with a dip at every third node.
        static double Height(double row, double column) => column switch
        {
            <= 5 => -1,
            20 => 1,
            > 7 when row % 3 == 0 && column % 3 == 0 => -0.01,
            _ => 0.01,
        };

        Assert.True(MarchingSquares.Trace(Surface(Height), 0).Count() > 10);
        Assert.All(
            Assert.Single(MarchingSquares.Trace(Surface(Height, error: 0.01), 0)).Points,
            at => Assert.InRange(at.Column, 5, 6));
    }

    [Fact]
    public void GridAxis_BetweenValues_FollowsTheSpacing()
    {
        Assert.Equal(Math.Sqrt(10), new GridAxis([0.1, 1, 10]).At(1.5), 1e-12);
        Assert.Equal(2.5, new GridAxis([1, 2, 3, 4]).At(1.5));
        Assert.Equal([1, 3, 5], GridAxis.Thin([5, 4, 3, 2, 1], 3));
    }

    private static double Cone(double row, double column) => double.Hypot(row - 10, column - 10);

    private static Estimate[][] Surface(Func<double, double, double> height, double error = 0) =>
        [.. Enumerable.Range(0, 21 * 21).Select(i => new Estimate(height(i / 21, i % 21), error)).Chunk(21)];
}
