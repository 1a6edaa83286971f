using System.Net;

namespace Sweep.Cluster.Tests;

[Collection(nameof(ScriptedCluster))]
public sealed class LocalClusterTests(ScriptedCluster cluster)
{
    [Fact]
    public async Task Start_Again_LeavesTheRunningSilosAlone()
    {
        string pid = cluster.Tool.Folder.PathOf("my cluster/silo-1.pid"), before = await File.ReadAllTextAsync(pid);

        ToolResult again = await cluster.ScriptAsync("start", "2");

        Assert.Contains($"--cluster 127.0.0.1:{cluster.Port}", again.Output);
        Assert.Equal(before, await File.ReadAllTextAsync(pid));
    }

    [Theory]
    [InlineData("--http-port", 10)]
    [InlineData("--silo-port", 11)]
    [InlineData("--gateway-port", 12)]
    public async Task SiloProgram_OnAPortInUse_SaysWhich(string flag, int offset)
    {
        string[] flags = ["--http-port", "--silo-port", "--gateway-port"];
        int taken = cluster.Port + offset;

        ToolResult result = await cluster.Tool.StartProgram(
            Path.Combine(AppContext.BaseDirectory, "Sweep.Silo"),
            [.. flags.Select(each => $"{each}={(each == flag ? taken : Loopback.FreePort())}")]).ExitAsync();

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(
            $"error: Port {taken} on 127.0.0.1 is in use, perhaps by another silo. Give another {flag}.\n", result.Error);
    }

    [Fact]
    public async Task Pages_WithNoToken_AnswerOnlyToTheMachinesOwnNames()
    {
        using HttpClient http = Loopback.HttpClient(cluster.Port + 10);

        http.DefaultRequestHeaders.Host = "localhost";
        Assert.Equal(HttpStatusCode.OK, (await http.GetAsync("/")).StatusCode);
        http.DefaultRequestHeaders.Host = "rebound.example";
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("/")).StatusCode);
    }

    [Fact]
    public async Task Pages_TakeNoPost_AndKnowNoOtherSweep()
    {
        using HttpClient http = Loopback.HttpClient(cluster.Port + 10);

        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.PostAsync("/sweeps/0123456789ab", null)).StatusCode);
        HttpResponseMessage unknown = await http.GetAsync("/sweeps/<b>");
        Assert.Equal(HttpStatusCode.NotFound, unknown.StatusCode);
        Assert.DoesNotContain("<b>", await unknown.Content.ReadAsStringAsync());
        Assert.Contains("its own store", await http.GetStringAsync("/orleans/grainstate?grainId=0&grainType=x"));
    }
}
