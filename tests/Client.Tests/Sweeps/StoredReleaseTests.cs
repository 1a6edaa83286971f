using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sweep.Application;
using Sweep.Silo;

namespace Sweep.Client.Tests;

/// <summary>The kinds of record that version 1.1 added open in every later version. The fixture is never made again.</summary>
public sealed class StoredReleaseTests
{
    [Fact]
    public async Task Store_OfVersion11_GivesEveryFinding()
    {
        using TempFolder folder = new();
        File.Copy(Repository.PathOf("tests/Client.Tests/Sweeps/Fixtures/store-1.1.db"), folder.PathOf("store.db"));
        using IHost silo = await EmbeddedSilo.StartAsync(folder.PathOf("store.db"), threads: 1, default);
        SweepService sweeps = new(silo.Services.GetRequiredService<IGrainFactory>(), new(1, ""), IUserNotices.None);

        IReadOnlyList<JobSummary> jobs = (await sweeps.ListAsync(new() { Owner = "analyst" }, default)).All;
        string?[] findings = await Task.WhenAll(jobs.Select(job => sweeps.Open(job).HeadlineAsync(job, default)));
        Optimisation again = await ((StoredSearch)sweeps.Open(jobs[1])).AnswersAsync(null, default);
        await silo.StopAsync();

        Assert.Collection(
            findings,
            study => Assert.StartsWith("Stop: staff=1 has the lowest mean cost", study),
            search => Assert.StartsWith("For a true 90% at δ = 0.5, ask for η = 0.9453534.", search),
            steady => Assert.Contains("on mm1 data (load 0.5) covers 98 ± 2%", steady),
            counted => Assert.Contains("on bernoulli data (p 0.3) covers 41.1%", counted),
            empirical => Assert.Contains("(file runs.csv) keeps its promise", empirical));
        Assert.Equal(0.94535333, again.Answers[0].Optimum.Level.Value!.Value, 1e-8);
    }
}
