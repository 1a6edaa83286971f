using Sweep.Statistics;

namespace Sweep.Client.Tests;

public sealed class RunOutputTests
{
    [Theory]
    [InlineData("1.5\n", "value=1.5")]
    [InlineData("warming up, seed 7\r\n50% done\r1.234\r\n\r\n", "value=1.234")]
    [InlineData("wait\n1.5\n", "wait=1.5")]
    [InlineData("log 1, 2\nseed,wait,note,lost\n7,1.5,fine,NA\n", "wait=1.5 lost=NaN")]
    [InlineData("wait;cost\n1,5;7\n", "wait=1.5 cost=7")]
    [InlineData("log\n{\"replication\": 3, \"wait\": 1.5, \"ok\": true}\n", "wait=1.5")]
    [InlineData("log\n{\n  \"queue\": {\n    \"wait\": 1.5\n  },\n  \"lost\": NaN\n}\n", "queue.wait=1.5 lost=NaN")]
    public void Read_TakesTheResultAtTheEnd(string output, string expected) => Assert.Equal(expected, Read(output));

    [Fact]
    public void Read_WithGroups_TakesARowForEachScenario() =>
        Assert.Equal("a :: wait=1.5 b :: wait=2", Read("starting\npolicy,wait\na,1.5\nb,2\n", "policy"));

    [Theory]
    [InlineData(" \n")]
    [InlineData("NaN\n")]
    [InlineData("1e999\n")]
    [InlineData("1.5\nfinished in 3 s\n")]
    [InlineData("1.5\n2.5\n")]
    [InlineData("1.5,2.5\n")]
    [InlineData("a,b\n1.5,2\n2.5,3\n")]
    [InlineData("a,b\n1.5,inf\n")]
    [InlineData("{\"wait\": null}")]
    [InlineData("{\"wait\": 1.5")]
    public void Read_NoSingleResult_IsRefused(string output) => Assert.Throws<InvalidInputException>(() => Read(output));

    private static string Read(string output, params string[] groups) =>
        string.Join(' ', RunOutput.Read(output, groups).Select(value => $"{value.Key}={value.Value}"));
}
