using CsCheck;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

public class NumberRangeTests
{
    [Theory]
    [InlineData("0.9", new[] { 0.9 })]
    [InlineData("99.9%", new[] { 0.999 })]
    [InlineData(" 0.9, 80 %,0.9", new[] { 0.9, 0.8 })]
    [InlineData("0.1:0.4:4", new[] { 0.1, 0.2, 0.3, 0.4 })]
    [InlineData("0.4:0.1:4", new[] { 0.4, 0.3, 0.2, 0.1 })]
    [InlineData("1e-5:1e-2:4:log", new[] { 1e-5, 1e-4, 1e-3, 1e-2 })]
    [InlineData("80%:90%:3,0.99", new[] { 0.8, 0.85, 0.9, 0.99 })]
    [InlineData("2:2:1", new[] { 2.0 })]
    public void Parse_GivesTheDecimalsThatAUserWouldType(string text, double[] expected) =>
        Assert.Equal(expected, NumberRange.Parse(text, "--delta", Require.Positive));

    [Theory]
    [InlineData("95", "Did you mean 0.95 or 95%?")]
    [InlineData("0,95", "Did you mean 0.95?")]
    [InlineData("NaN", "not a finite number")]
    [InlineData("0.5:1:6", "not between 0 and 1")]
    [InlineData("0.5:0.9", "START:STOP:COUNT")]
    [InlineData("0.5:0.9:0.1", "its count '0.1' is not a whole number")]
    [InlineData("0.5:0.9:1", "count of 1")]
    [InlineData("0.5:0.9:5:lin", "START:STOP:COUNT:log")]
    [InlineData("0.5:0.9:1e9", "1,000,000")]
    [InlineData("0.1:0.2:600000,0.3:0.4:600000", "more than 1,000,000 values")]
    public void Parse_BadText_NamesTheFlagAndTheRemedy(string text, string remedy)
    {
        string message =
            Assert.Throws<InvalidInputException>(() => NumberRange.Parse(text, "--eta", Require.Level)).Message;

        Assert.StartsWith("--eta", message);
        Assert.Contains(remedy, message);
    }

    [Fact]
    public void Parse_FinerGrid_HoldsEveryValueOfTheCoarser() => Properties.Check(
        Gen.Select(Gen.Int[1, 999], Gen.Int[1, 999], Gen.Int[1, 30], Gen.Int[2, 5]),
        drawn =>
        {
            (int start, int length, int steps, int finer) = drawn;
            string ends = $"{start}e-3:{start + length}e-3";
            double[] coarse = NumberRange.Parse($"{ends}:{steps + 1}", "x", Require.Positive);
            double[] fine = NumberRange.Parse($"{ends}:{(steps * finer) + 1}", "x", Require.Positive);

            Assert.Equal(coarse, fine.Where((_, i) => i % finer == 0));
        });
}
