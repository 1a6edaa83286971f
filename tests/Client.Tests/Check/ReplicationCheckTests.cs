using System.Text;
using System.Text.Json;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client.Tests;

public sealed class ReplicationCheckTests
{
    private static readonly Goals FivePercent =
        new(StoppingRule.Guarded, 0.95) { Precision = Precision.Relative(0.05) };

    [Fact]
    public async Task Run_TenRunsFourTimesEach_IsNoStop()
    {
        Goals goals = FivePercent with { Precision = Precision.Relative(0.03) };
        Findings findings = (await CheckAsync(Fixture("repeats.csv"), goals)).Findings;
        Findings allowed = (await CheckAsync(Fixture("repeats.csv"), goals with { AllowsRepeats = true })).Findings;

        Assert.Equal((Verdict.Continue, 30), (findings.Verdict, findings.Scenarios[0].Repeats?.Copies));
        Assert.Contains("the runs repeat each other", FindingsText.Overall(findings));
        Assert.Equal(Verdict.Stop, allowed.Verdict);
    }

    [Fact]
    public async Task Run_ColumnOfRoundingError_IsNamedAndCountsOnlyIfAskedFor()
    {
        Findings findings = (await CheckAsync(Fixture("roundoff.csv"), FivePercent)).Findings;
        Goals both = FivePercent with { Measures = ["cycle", "balance_error"] };
        Findings named = (await CheckAsync(Fixture("roundoff.csv"), both)).Findings;

        Assert.Equal(["cycle"], findings.Results.Select(result => result.Measure.Name));
        Assert.Equal((Verdict.Stop, Verdict.Continue), (findings.Verdict, named.Verdict));
        Assert.All([findings, named], each => Assert.Contains(
            WarningText.Of(each.Scenarios[0], each.Rule),
            text => text.Contains("rounding error") && text.Contains("balance_error")));
    }

    [Theory]
    [InlineData("time level\n", "time")]
    [InlineData("@ xaxis label \"Time (ps)\"\n@TYPE xy\n@ s0 legend \"level\"\n", "Time (ps)")]
    [InlineData("LAMMPS (2 Aug 2023)\nrun 100\nStep level\n", "Step")]
    public async Task Run_StepsOfOneRun_IsNoStopUnlessTheClockIsDismissed(string header, string clock)
    {
        Random random = new(1);
        string text = header
            + string.Concat(Enumerable.Range(0, 100).Select(i => $"{10 * i} {random.Next(900, 999)}\n"));
        StudyOutcome outcome = await CheckAsync(text, FivePercent);
        StudyOutcome dismissed =
            await CheckAsync(text, FivePercent, new() { Where = [RowFilter.Parse($"{clock}=any")] });

        Assert.Equal((Verdict.Continue, Verdict.Stop), (outcome.Findings.Verdict, dismissed.Findings.Verdict));
        Assert.Contains("steps of one run", FindingsText.Overall(outcome.Findings));
        Assert.Equal("sweep steady f --measure level --precision 5%", outcome.SteadyCommand("f", new([])));
    }

    [Fact]
    public async Task Run_CustomersWithEachRunAsAScenario_IsNoStopUnlessTheyAreDismissed()
    {
        Random random = new(1);
        string text = "replication,customer,wait\n" + string.Concat(
            Enumerable.Range(0, 300).Select(i => $"{1 + (i / 100)},{1 + (i % 100)},{random.Next(900, 999)}\n"));
        Goals byRun = FivePercent with { Groups = ["replication"], Measures = ["wait"] };

        StudyOutcome outcome = await CheckAsync(text, byRun);
        StudyOutcome dismissed = await CheckAsync(text, byRun, new() { Where = [RowFilter.Parse("customer=any")] });

        Assert.Equal((Verdict.Continue, Verdict.Stop), (outcome.Findings.Verdict, dismissed.Findings.Verdict));
        Assert.All(outcome.Findings.Scenarios, scenario => Assert.Equal("customer", scenario.Clock));
    }

    [Fact]
    public async Task Overall_SaysWhichPrecisionItApplied()
    {
        Goals goals = FivePercent with { Precisions = [("b", Precision.Absolute(5))] };

        Assert.EndsWith(
            "The precision is relative, within 5% of the mean, for a; absolute, within 5 in the measure's own units, "
            + "for b.",
            FindingsText.Overall((await CheckAsync("a,b\n1.5,2\n3.5,7\n", goals)).Findings));
    }

    [Fact]
    public async Task ToJson_HasTheIntervalToQuoteAndTheParameters()
    {
        StudyOutcome outcome = await CheckAsync(
            "servers,policy,wait\n2,a,1\n2,a,2\n2,a,3\n3,b,1\n3,b,1\n",
            FivePercent with { Groups = ["servers", "policy"] });
        JsonElement groups =
            JsonSerializer.SerializeToElement(outcome.ToJson(), ResultJson.Options).GetProperty("groups");
        JsonElement wait = groups[0].GetProperty("measures")[0];
        double halfWidth = wait.GetProperty("guardedHalfWidth").GetDouble();

        Assert.Equal(2, groups[0].GetProperty("parameters").GetProperty("servers").GetInt32());
        Assert.Equal("a", groups[0].GetProperty("parameters").GetProperty("policy").GetString());
        Assert.Equal(
            [2, 2 - halfWidth, 2 + halfWidth],
            new[] { "estimate", "low", "high" }.Select(name => wait.GetProperty(name).GetDouble()));
        Assert.Equal(JsonValueKind.Null, groups[1].GetProperty("measures")[0].GetProperty("low").ValueKind);
    }

    private static string Fixture(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/Client.Tests/Check/Fixtures/{name}"));

    private static async Task<StudyOutcome> CheckAsync(string text, Goals goals, ReadingOptions? reading = null)
    {
        using MemoryStream input = new(Encoding.UTF8.GetBytes(text));
        return await ReplicationCheck.RunAsync(
            new(goals, reading ?? new()), input, "the file", new RecordedNotices());
    }
}
