using System.Text.Json;

namespace Sweep.Client.Tests;

public sealed class RunTests : IDisposable
{
    private readonly SweepTool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task OneCell_UnderAGermanLocale_IsThePapersAndIsThenReused()
    {
        _tool.Variables["LC_ALL"] = "de_DE.UTF-8";

        JsonElement cell = (await _tool.RunAsync("run", "--model", "normal", "--eta", "0.9", "--delta", "0.3", "--json")).Json().GetProperty("cells")[0];

        Assert.Equal(0.83890235, cell.GetProperty("coverage").GetDouble(), 5e-9);
        Assert.Equal(27.850387, cell.GetProperty("expectedN").GetDouble(), 5e-7);
        Assert.Equal(("exact", 0), (cell.GetProperty("method").GetString(), cell.GetProperty("coverageSe").GetDouble()));
        Assert.InRange(cell.GetProperty("coverageBound").GetDouble(), double.Epsilon, 1e-9);
        Assert.False(Directory.Exists(_tool.Folder.PathOf("sweep-report")));

        string overlapping = (await _tool.RunAsync("run", "--eta", "90%", "--delta", "0.1:0.4:4")).Succeeded().Output;

        Assert.Matches(@"0\.9 +0\.3 +0\.838902 +27\.85", overlapping);
        Assert.Contains("4 cells: 3 computed, 1 reused, 0 failed", overlapping);
        Assert.True(File.Exists(_tool.Folder.PathOf("sweep-report/report.html")));
    }

    [Fact]
    public async Task CappedPaths_GiveBoundsAndAWarningButNoAnswer()
    {
        ToolResult result = await _tool.RunAsync(
            "run", "--model", "exponential", "--eta", "0.9", "--delta", "0.1,5", "--replications", "200", "--max-observations", "50", "--json", "--out", "r");

        (JsonElement capped, JsonElement free) = (result.Json().GetProperty("cells")[0], result.Json().GetProperty("cells")[1]);
        Assert.InRange(capped.GetProperty("capped").GetInt64(), 100, 200);
        Assert.All(["coverage", "expectedN", "sdN"], name => Assert.Equal(JsonValueKind.Null, capped.GetProperty(name).ValueKind));
        Assert.InRange(capped.GetProperty("expectedNAtLeast").GetDouble(), 25, 50);
        Assert.Equal((0, JsonValueKind.Null), (free.GetProperty("capped").GetInt64(), free.GetProperty("coverageAtLeast").ValueKind));
        Assert.Contains("Raise --max-observations", result.Error);
        Assert.Contains("reached the cap", File.ReadAllText(_tool.Folder.PathOf("r/report.html")));
    }

    [Fact]
    public async Task EmpiricalModel_IsReportedOnAfterItsFileIsGone()
    {
        string file = _tool.Folder.Write("runs.csv", "<i>wait</i>\n" + string.Join('\n', Enumerable.Range(1, 40).Select(i => i * i % 17)));
        (await _tool.RunAsync("run", "--model", "empirical:file=runs.csv,column=<i>wait</i>", "--eta", "0.9", "--delta", "2", "--replications", "1000")).Succeeded();
        File.Delete(file);

        (await _tool.RunAsync("report")).Succeeded();

        Assert.Contains("column &lt;i&gt;wait&lt;/i&gt;", File.ReadAllText(_tool.Folder.PathOf("sweep-report/stopping-times.svg")));
    }

    [Fact]
    public async Task Risk_AgreesWithTheReferenceAndIsPlotted()
    {
        ReferenceRow[] reference = [.. ReferenceRow.ReadAll("risk.csv").Where(row => row["rho"] == 0.5 && row["cost"] >= 1e-4)];

        JsonElement run = (await _tool.RunAsync("risk", "--model", "ar1:rho=0.5", "--cost", "1e-3,1e-4", "--replications", "10000", "--json", "--out", "r")).Json();

        Assert.Equal(2, run.GetProperty("cells").GetArrayLength());
        foreach ((JsonElement cell, ReferenceRow row) in run.GetProperty("cells").EnumerateArray().Zip(reference))
        {
            // Four standard errors of the difference.
            Assert.Equal(row["expected_n"], Field("expectedN"), 4 * double.Hypot(row["expected_n_se"], Field("expectedNSe")));
            Assert.Equal(row["risk"], Field("risk"), 4 * double.Hypot(row["mse_se"], Field("riskSe")));
            Assert.Equal(4 * Math.Sqrt(row["cost"]), Field("optimalRisk"), 1e-12);

            double Field(string name) => cell.GetProperty(name).GetDouble();
        }

        Assert.Contains("Best fixed run", File.ReadAllText(_tool.Folder.PathOf("r/risk.svg")));
    }
}
