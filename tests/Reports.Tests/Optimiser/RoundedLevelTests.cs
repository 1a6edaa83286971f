namespace Sweep.Reports.Tests;

public class RoundedLevelTests
{
    [Theory]
    [InlineData(0.946673185, "0.9467", "0.9466")]
    [InlineData(0.90000001, "0.9001", "0.9000")]
    [InlineData(0.9000000000000001, "0.9000", "0.9000")]
    [InlineData(0.99999186, "0.99999186", "0.99999186")]
    [InlineData(0.99999999999887, "0.99999999999887", "0.99999999999887")]
    [InlineData(0.999987654, "0.9999877", "0.9999876")]
    [InlineData(0.000012341, "0.0000124", "0.0000123")]
    public void Level_IsRoundedOneWay_AndNeverToZeroOrOne(double level, string up, string down) =>
        Assert.Equal((up, down), (RoundedLevel.Up(level, 4), RoundedLevel.Down(level, 4)));
}
