namespace Sweep.Statistics.Tests;

public class StoppingRuleTests
{
    [Theory]
    [InlineData("textbook", "textbook")]
    [InlineData(" Guarded : Relative = TRUE ", "guarded:relative=true")]
    [InlineData("textbook:first-check=3,look-ahead=5", "look-ahead")]
    [InlineData("law-kelton:interval=halfwidth,batch-size=1e1", "law-kelton:batch-size=10,interval=halfwidth")]
    public void ToString_NamesTheNearestPresetAndReadsBack(string text, string expected)
    {
        StoppingRule rule = StoppingRule.Parse(text);

        Assert.Equal(expected, rule.ToString());
        Assert.Equal(rule, StoppingRule.Parse(expected));
    }

    [Fact]
    public void Identity_IsEqualExactlyWhenRulesBehaveAlike()
    {
        string[] different =
        [
            "textbook", "law-kelton", "look-ahead", "guarded", "textbook:first-check=20", "textbook:check-every=2", "textbook:times-met=2",
            "textbook:batch-size=2", "textbook:interval=halfwidth", "law-kelton:relative=true", "textbook:first-check=10,relative=true",
        ];

        Assert.Distinct(different.Select(text => StoppingRule.Parse(text).Identity));
        Assert.Equal(StoppingRule.LawKelton.Identity, StoppingRule.Parse("textbook:first-check=10").Identity);
    }

    [Theory]
    [InlineData("txtbook", "Did you mean 'textbook'?")]
    [InlineData("textbook:firstcheck=3", "Did you mean 'first-check'?")]
    [InlineData("textbook:first-check=1", "from 2 to")]
    [InlineData("textbook:first-check=2.5", "whole number")]
    [InlineData("textbook:relative", "KEY=VALUE")]
    [InlineData("textbook:interval=wide", "delta, halfwidth")]
    [InlineData("textbook:times-met=2,times-met=3", "twice")]
    public void Parse_BadText_NamesTheCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => StoppingRule.Parse(text)).Message);

    [Theory]
    [InlineData(95, 0.1, "Did you mean 0.95 or 95%?")]
    [InlineData(1, 0.1, "not between 0 and 1")]
    [InlineData(double.NaN, 0.1, "eta NaN")]
    [InlineData(0.9, 0, "above 0")]
    [InlineData(0.9, double.PositiveInfinity, "finite")]
    public void RulePoint_OutOfRange_NamesTheCause(double eta, double delta, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => new RulePoint(eta, delta)).Message);

    // A script has a letter for each count from 1: x where the condition holds.
    [Theory]
    [InlineData("textbook", "x..x", 4, 4)]
    [InlineData("textbook:first-check=3,check-every=2", ".x.x.xx", 7, 7)]
    [InlineData("textbook:times-met=2", ".x..x", 5, 5)]
    [InlineData("textbook:look-ahead=2", ".xx.xxx", 7, 5)]
    [InlineData("textbook:look-ahead=1,check-every=2", ".xx..x.x", 8, 6)]
    [InlineData("textbook:look-ahead=1,times-met=4", ".xx.xx", 6, 5)]
    public void Progress_OnAScript_StopsWhereTheRuleSays(string rule, string script, int stop, int metAt)
    {
        RuleProgress progress = new(StoppingRule.Parse(rule));
        int count = 0;
        while (!progress.Stopped)
            progress.Record(++count, script[count - 1] == 'x');

        Assert.Equal((stop, metAt), (count, (int)progress.MetAt!));
    }

    [Theory]
    [InlineData(100, 105)]
    [InlineData(119, 124)]
    [InlineData(120, 126)]
    [InlineData(1000, 1050)]
    public void ConfirmedAt_LooksFurtherAheadPastAHundred(long start, long confirmed) =>
        Assert.Equal(confirmed, StoppingRule.LookingAhead.ConfirmedAt(start));
}
