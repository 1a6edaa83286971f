using System.Text.Json;
using Sweep.Application;
using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Client.Tests;

public sealed class HousekeepingTests : IDisposable
{
    private readonly SweepTool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task Sweeps_AreNamedFilteredCopiedPrunedAndDeleted()
    {
        _tool.Variables["SWEEP_USER"] = "first";
        string id = (await JsonAsync("run --eta 0.8,0.9 --delta 0.5 --title Pilot")).Text("id")!;
        _tool.Variables["SWEEP_USER"] = "second";
        await JsonAsync("optimize --target 0.8 --delta 0.8");

        JsonElement mine = await JsonAsync("list --mine");
        string status = (await _tool.TypeAsync("status")).Succeeded().Output;
        JsonElement copied = await JsonAsync("copy --to-store backup.db");
        ToolResult asked = (await _tool.TypeAsync("prune --older-than 0s --owner first")).Succeeded();
        JsonElement pruned = await JsonAsync("prune --older-than 0s --yes");
        JsonElement deleted = await JsonAsync($"delete {id[..4]} --store backup.db");

        Assert.Equal((0, "second"), (mine.Items("sweeps").Length, Assert.Single(mine.Items("searches")).Text("owner")));
        Assert.Matches(@"Owner +first, \d{4}-", status);
        Assert.Contains("sweep run --model 'normal:mean=0,sigma=1' --rule textbook --eta '0.8,0.9' --delta 0.5 --title Pilot", status);
        Assert.Equal((id, 2), (copied.Text("id"), copied.Number("cells")));
        Assert.Matches($@"(?s){id}.*Pilot.*would delete 1 sweep, 2 cells.*Nothing was deleted", asked.Output);
        Assert.Equal(2, pruned.Items("jobs").Length);
        Assert.Equal((2, 0), (deleted.Number("cells"), deleted.Number("kept")));
    }

    [Fact]
    public async Task Delete_SeveralSweepsOfWhichOneRuns_DeletesNone()
    {
        string done = (await JsonAsync("run --eta 0.9 --delta 1")).Text("id")!;
        RunningTool slow = _tool.Start("run", "--eta", "0.8:0.9:100", "--delta", "0.002:0.004:100", "--threads", "1");
        await slow.MessageAsync(line => line.Contains(" of 10,000 cells"));
        string running = (await JsonAsync("status")).Text("id")!;

        ToolResult refused = await _tool.TypeAsync($"delete {done} {running}");

        Assert.Contains("is running", refused.Error);
        Assert.Matches($@"(?s){running} +running, \d+%.*{done} +completed ", (await _tool.TypeAsync("list")).Output);
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("model: [exponential, lognormal]\ndelta: 0.1:1:7:log\ndelta-unit: sigma\nstandard-error: 0.01\ntitle: It's ours")]
    [InlineData("model: [normal, exponential:mean=30]\nrule: [guarded, law-kelton:check-every=2]\nmethod: simulate\nseed: 4")]
    [InlineData("rule: pasupathy-yeh:overlap=0.5\nmodel: ar1\nmax-observations: 2000000")]
    [InlineData("measures: [2, 3]\ncorrelation: 0.5\neta: 0.9\ndelta: 1\nreport-eta: 0.9")]
    public void Command_OfAnExperiment_GivesItsCells(string yaml) => Assert.True(CommandOf(yaml).IsFaithful);

    [Fact]
    public void Command_OfAnAxisTooLongToList_IsNotOffered() =>
        Assert.False(CommandOf("eta: 0.9\ndelta: [0.1:0.2:90, 0.5:1:90]").IsFaithful);

    [Fact]
    public void Pick_WithNoId_TakesOnAClusterOnlyTheUsersOwnOrAnUnnamedSweep()
    {
        DateTimeOffset now = DateTimeOffset.UtcNow;
        SweepStatus Job(string id, params Submitter[] by) => new() { Id = id, Subject = "", Submitters = by };
        SweepStatus[] jobs =
        [
            Job("search", new Submitter("me", now)) with { Kind = JobKind.Search },
            Job("theirs", new Submitter("them", now)),
            Job("mine", new Submitter("me", now.AddHours(-2))),
            Job("joined", new("them", now.AddDays(-1)), new("me", now.AddHours(-1))),
        ];
        static string Pick(SweepStatus[] jobs, int? threads, string user) =>
            JobList.Of(jobs).Pick(null, new(threads, "", user)).Id;

        Assert.Equal(["joined", "theirs", "unnamed"], [Pick(jobs, null, "me"), Pick(jobs, 1, "me"), Pick([.. jobs, Job("unnamed")], null, "new")]);
        Assert.Contains(
            "No sweep here is yours", Assert.Throws<InvalidInputException>(() => Pick(jobs, null, "new")).Message);
        Assert.Equal("them", StoredJob.Others(new(jobs[3]), new(null, "", "me")));
    }

    private static CommandText CommandOf(string yaml)
    {
        Submission asked = new Experiment(
            ExperimentFile.Parse("e", yaml), new Dictionary<string, ExperimentValue>(), ModelText.FromDisk(IUserNotices.None)).Submission;
        return CommandText.Of(new("id", asked.Plan.Title, asked.Sheets), SweepNotes.Read(asked.Plan.Notes));
    }

    private async Task<JsonElement> JsonAsync(string line) =>
        JsonElement.Parse((await _tool.TypeAsync($"{line} --json")).Succeeded().Output);
}
