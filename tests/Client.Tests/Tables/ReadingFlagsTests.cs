using System.Text.Json;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

public sealed class ReadingFlagsTests : IDisposable
{
    private readonly SweepTool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task Check_ParameterSweep_JudgesEachScenarioAndContinues()
    {
        JsonElement result =
            (await _tool.RunAsync("check", Fixture("pooled.csv"), "--precision", "5%", "--json")).Json();

        Assert.Equal("continue", result.GetProperty("verdict").GetString());
        Assert.Equal([21.24, 18.66, 22.58, 19.96], Means(result));
    }

    [Fact]
    public async Task Check_PerRunAndWhere_ReduceAndSelect()
    {
        string file =
            _tool.Folder.Write("f.csv", "a,b,run,x\np,1,1,1\np,1,1,3\np,1,2,4\np,1,2,8\np,2,1,50\nq,1,1,70\n");

        Assert.Equal([8], Means((await _tool.RunAsync(
            "check", file, "--per-run", "sum", "--where", "a=p", "--where", "b=1", "--json")).Json()));
    }

    [Fact]
    public async Task Steady_SeveralRuns_NamesAFlagThatWorks()
    {
        ToolResult refused = await _tool.RunAsync("steady", Fixture("perrun.csv"));
        ToolResult chosen = await _tool.RunAsync("steady", Fixture("perrun.csv"), "--where", "run=0");

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("holds 6 runs", refused.Error);
        Assert.Contains("--where run=0", refused.Error);
        Assert.Contains("of 190 rows, with 'run=0'", chosen.Error);
    }

    [Fact]
    public void Parse_EmpiricalModel_TakesSeveralConditions()
    {
        string model = $"empirical:where=lorries=40,file={Fixture("pooled.csv")}";

        Assert.Equal(18.661, ModelText.FromDisk(IUserNotices.None)(model + ", where=docks=3", path => path).Mean, 1e-3);
        Assert.Contains("where=docks=2", Refusal(model));
        Assert.Contains("is not NAME=VALUE", Refusal(model + ",where=docks"));
        Assert.Contains("Did you mean 'where'?", Refusal(model + ",were=docks=2"));

        static string Refusal(string text) =>
            Assert.Throws<InvalidInputException>(() => ModelText.FromDisk(IUserNotices.None)(text, path => path)).Message;
    }

    private static string Fixture(string name) => Repository.PathOf($"tests/Tables.Tests/Fixtures/{name}");

    private static IEnumerable<double> Means(JsonElement result) => result.GetProperty("groups").EnumerateArray()
        .Select(group => Math.Round(group.GetProperty("measures")[0].GetProperty("mean").GetDouble(), 2));
}
