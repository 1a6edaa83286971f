namespace Sweep.Reports.Tests;

public class TextTests
{
    [Theory]
    [InlineData("wait", "wait")]
    [InlineData("=SUM(A1)", "'=SUM(A1)")]
    [InlineData(" @x", "' @x")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a,\"b\"\n", "\"a,\"\"b\"\"\n\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void Csv_Text_StaysText(string text, string field) => Assert.Equal(field, Csv.Field(text));

    [Theory]
    [InlineData(27.850387, "27.85")]
    [InlineData(12345.6, "12,346")]
    [InlineData(-0.00123456, "-0.001235")]
    [InlineData(1.5e-250, "1.5e-250")]
    [InlineData(double.NaN, "–")]
    public void Number_KeepsFourDigits(double value, string text) => Assert.Equal(text, Readable.Number(value));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(151, 151)]
    [InlineData(1000, 1000)]
    [InlineData(1001, 1100)]
    [InlineData(99_999_999, 100_000_000)]
    [InlineData(33_710_357, 34_000_000)]
    public void Forecast_OfManyRuns_IsRoundedUp(long runs, long shown) => Assert.Equal(shown, Readable.Forecast(runs));

    [Theory]
    [InlineData(0.95, "0.95", "95%")]
    [InlineData(0.999999, "0.999999", "99.9999%")]
    [InlineData(0.99996, "0.99996", "99.996%")]
    public void Level_NeverReadsAsCertainty(double value, string level, string percent) =>
        Assert.Equal((level, percent), (Readable.Level(value), Readable.Percent(value)));

    [Theory]
    [InlineData(0.838902, 0.00116, "0.8389 ± 0.0012")]
    [InlineData(2806.93, 92.2, "2,807 ± 92")]
    [InlineData(1.2345e-250, 2.1e-253, "1.2345e-250 ± 2.1e-253")]
    public void WithError_EndsAtTheErrorsSecondDigit(double value, double error, string text) =>
        Assert.Equal(text, Readable.WithError(new(value, error)));
}
