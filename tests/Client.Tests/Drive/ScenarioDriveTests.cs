using System.Text.Json;

namespace Sweep.Client.Tests;

/// <summary>
/// The simulators here are shell scripts, in which $1 is the replication, $2 its seed and $3 the parameter n.
/// </summary>
[Trait("Needs", "Unix")]
public sealed class ScenarioDriveTests : IDisposable
{
    private const string Print = "echo n=$3 x=$(($2 % $3))";

    private readonly SweepTool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task Vary_GivesOneResultHoweverItIsRun_AndRunsOnlyWhatIsMissing()
    {
        const string Script = $"echo $3 >> log; {Print}";
        ToolResult raced =
            await _tool.RunAsync(Drive(Script, "--vary", "n=3,12", "--parallel", "5", "--journal", "raced.csv"));
        File.Delete(_tool.Folder.PathOf("log"));
        (await _tool.RunAsync(Drive(Script, "--vary", "n=12", "--parallel", "1"))).Succeeded();
        ToolResult grown = await _tool.RunAsync(Drive(Script, "--vary", "n=3,12", "--parallel", "1"));
        int[] counts = [.. Groups(grown).Select(group => group.GetProperty("replications").GetInt32())];
        ToolResult check = await _tool.RunAsync("check", "sweep-drive.csv", "--precision", "1.2", "--json");

        Assert.Equal(raced.Succeeded().Output, grown.Succeeded().Output);
        Assert.True(counts[0] < counts[1]);
        Assert.Equal(counts.Sum(), File.ReadAllLines(_tool.Folder.PathOf("log")).Length);
        Assert.Equal(3, Groups(grown)[0].GetProperty("parameters").GetProperty("n").GetInt32());
        Assert.Equal(
            Groups(grown).Select(group => $"{group}").Order(), Groups(check).Select(group => $"{group}").Order());
    }

    [Fact]
    public async Task FailedScenario_IsShownEverywhere_AndTheOthersGoOn()
    {
        const string Script = $"if [ $3 = 4 ] && [ $1 -gt 2 ]; then echo no such queue >&2; exit 3; fi; {Print}";
        ToolResult result =
            await _tool.RunAsync(Drive(Script, "--vary", "n=3,4,5", "--out", "out", "--export", "all.parquet"));
        JsonElement[] groups = Groups(result);
        string[] rows = File.ReadAllLines(_tool.Folder.PathOf("out/scenario-results.csv"));

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["stop", "continue", "stop"], groups.Select(group => group.GetProperty("verdict").GetString()));
        Assert.All(
            [groups[1].GetProperty("error").GetString(), result.Error,
                File.ReadAllText(_tool.Folder.PathOf("out/report.html"))],
            text => Assert.Matches("(?s)Replication 3 failed.*status 3.*sh -c.*no such queue", text));
        Assert.StartsWith("scenario,parameter.n,verdict,replications,measure,", rows[0]);
        Assert.StartsWith("4,4,failed,2,,", rows[2]);
        Assert.True(File.Exists(_tool.Folder.PathOf("out/x-by-n.svg")));
        Assert.Equal(3, (await Parquet.Serialization.ParquetSerializer.DeserializeUntypedAsync(
            new MemoryStream(File.ReadAllBytes(_tool.Folder.PathOf("all.parquet"))))).Data.Count);
    }

    [Fact]
    public async Task ExperimentFile_SaysWhatTheFlagsSay_AndValuesStayText()
    {
        _tool.Folder.Write("model.sh", "printf '%s\\n' \"$3 $4\" >> log; echo $(($1 % $2))");
        _tool.Folder.Write("list.csv", "rule,n\n\"-O2, {seed}\",3\n007,4\n");
        _tool.Folder.Write(
            "study.yaml",
            """
            command: [sh, model.sh, {seed}, "{n}", "{rule}", "{other}"]
            scenarios: [{rule: "-O2, {seed}", n: 3}, {n: 4, rule: 007}]
            precision: 9
            independent_seeds: true
            json: true
            """);
        ToolResult flags = await _tool.RunAsync(
            "drive", "--scenarios", "list.csv", "--precision", "1.2", "--independent-seeds", "--json", "--",
            "sh", "model.sh", "{seed}", "{n}", "{rule}", "{other}");
        ToolResult file = await _tool.RunAsync("drive", "study.yaml", "--precision", "1.2");

        Assert.Equal(flags.Succeeded().Output, file.Succeeded().Output);
        Assert.Contains("Resuming from", file.Error);
        Assert.Equal(["-O2, {seed} {other}", "007 {other}"],
            File.ReadLines(_tool.Folder.PathOf("log")).Distinct().Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("never uses the parameter 'm'", "--vary", "n=2,3", "--vary", "m=1,2")]
    [InlineData("limit is 100,000", "--vary", "n=1:400:400", "--vary", "m=1:400:400")]
    [InlineData("cannot be filled in", "--vary", "n=2,3", "--persistent")]
    public async Task UnfitStudy_IsRefusedBeforeAnyRun(string cause, params string[] flags)
    {
        ToolResult result = await _tool.RunAsync(Drive("touch ran", flags));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error);
        Assert.Empty(Directory.GetFiles(_tool.Folder.Root));
    }

    private static string[] Drive(string script, params string[] flags) =>
        ["drive", "--precision", "1.2", "--json", .. flags, "--", "sh", "-c", script, "model", "{replication}",
            "{seed}", "{n}"];

    private static JsonElement[] Groups(ToolResult result) => result.Output.Length > 0
        ? [.. JsonElement.Parse(result.Output).GetProperty("groups").EnumerateArray()]
        : throw new InvalidOperationException(result.Error);
}
