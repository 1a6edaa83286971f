using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Sweep.Client.Tests;

/// <summary>
/// The three things to do, in a real browser. No page may raise an error or ask another host for anything.
/// </summary>
[Collection(nameof(Served))]
public sealed class WorkbenchTests(Served served) : IAsyncLifetime
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly List<string> _faults = [];
    private IPage _page = null!;

    public async Task InitializeAsync()
    {
        _page = await (await served.Browser).NewPageAsync();
        _page.PageError += (_, error) => _faults.Add(error);
        _page.Request += (_, request) =>
        {
            if (!request.Url.Contains($"{served.Http.BaseAddress}"))
                _faults.Add(request.Url);
        };
        await _page.GotoAsync($"{served.Http.BaseAddress}");
    }

    public async Task DisposeAsync()
    {
        await _page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task HaveIRunEnough_FollowsEachCorrection_AndItsCommandRepeatsTheVerdict()
    {
        string file = served.Tool.Folder.Write(
            "my runs.csv", File.ReadAllText(Served.Example("servers.csv")).Replace("wait", Markup));

        await _page.SetInputFilesAsync("#file", file);
        Assert.StartsWith("Continue: more replications are needed in 4 of 4 scenarios", await VerdictAsync());
        Assert.Contains("Skipped 'replication'", await _page.InnerTextAsync("#reading"));

        await _page.GetByLabel($"{Markup}: ignore").CheckAsync();
        await VerdictAsync();
        await _page.GetByLabel("Precision of cost").FillAsync("40");
        Assert.StartsWith("Stop", await VerdictAsync());

        await _page.GetByLabel("The best one has the").SelectOptionAsync("min:cost");
        Assert.StartsWith("No verdict. --best needs --margin", await VerdictAsync());
        await _page.GetByLabel("Least difference that matters").FillAsync("1");
        string verdict = await VerdictAsync(), command = await _page.InnerTextAsync("#verdict code");
        Assert.Contains("could still have the lowest mean cost", verdict);
        Assert.EndsWith(
            $"{verdict}\n",
            (await served.Tool.StartProgram("sh", "-c", $"\"$0\" {command[6..]}", SweepTool.Program).ExitAsync())
                .Output);

        IDownload report = await _page.RunAndWaitForDownloadAsync(() => _page.ClickAsync("text=Save the report"));
        string html = File.ReadAllText(await report.PathAsync());
        Assert.Equal("my runs-report.html", report.SuggestedFilename);
        Assert.Contains("could still have the lowest mean cost", html);
        Assert.DoesNotContain("href=", html);
        Assert.Equal(0, await _page.Locator("img").CountAsync());
    }

    [Fact]
    public async Task HaveIRunEnough_WithAColumnInDoubt_GivesNoVerdictUntilTheUserChooses()
    {
        Random random = new(1);
        await _page.GetByLabel("Or paste a column").FillAsync("x\ty\n" + string.Concat(
            Enumerable.Range(1, 40).Select(i => $"{i * 2.5:F1}\t{100 + random.NextDouble():F3}\n")));

        Assert.StartsWith("No verdict. Cannot tell whether 'x'", await VerdictAsync());
        await _page.GetByLabel("Confidence").FillAsync("0.9");
        Assert.StartsWith("No verdict.", await VerdictAsync());

        await _page.GetByLabel("x: ignore").CheckAsync();
        Assert.StartsWith("Stop", await VerdictAsync());
        Assert.Contains("--where x=any", await _page.InnerTextAsync("#verdict code"));

        await _page.ClickAsync("text=Undo my corrections");
        Assert.StartsWith("No verdict. Cannot tell whether 'x'", await VerdictAsync());
    }

    [Fact]
    public async Task HaveIRunEnough_ShowsWarningsBesideAStop_AndForgetsOneFilesSettingsForTheNext()
    {
        await _page.SetInputFilesAsync("#file", Repository.PathOf("tests/Tables.Tests/Fixtures/pooled.csv"));
        await _page.ClickAsync("#more summary");
        await _page.GetByLabel("--where").FillAsync("lorries=40\ndocks=2");
        await VerdictAsync();
        Assert.EndsWith("--where lorries=40 --where docks=2", await _page.InnerTextAsync("#verdict code"));

        string rounded = File.ReadAllText(Repository.PathOf("tests/Client.Tests/Check/Fixtures/roundoff.csv"));
        await _page.SetInputFilesAsync("#file", served.Tool.Folder.Write("-l=1,mu=2.csv", rounded));

        Assert.StartsWith("Stop", await VerdictAsync());
        Assert.Contains("rounding error", await _page.InnerTextAsync("#verdict .warning"));
        Assert.Equal("sweep check './-l=1,mu=2.csv' --precision 5%", await _page.InnerTextAsync("#verdict code"));
        await _page.GetByLabel("Your file's column").SelectOptionAsync(new SelectOptionValue { Label = "cycle" });
        Assert.Contains("some simulated", await _page.InnerTextAsync("#estimate:not([aria-busy])"));
    }

    [Fact]
    public async Task HaveIRunEnough_OnAPhoneInTheDark_TakesOneLongRun()
    {
        await _page.SetViewportSizeAsync(375, 700);
        await _page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });

        await _page.SetInputFilesAsync("#file", Served.Example("waits.csv"));
        Assert.DoesNotContain("Stop", await VerdictAsync());
        await _page.ClickAsync("text=The rows are one long run");
        await VerdictAsync();
        await _page.GetByLabel("Precision: 5%").FillAsync("20%");

        Assert.StartsWith("Stop: the mean is known well enough", await VerdictAsync());
        Assert.Equal("sweep steady waits.csv --precision 20%", await _page.InnerTextAsync("#verdict code"));
        Assert.Equal(4, await _page.Locator("#details figure").CountAsync());
        Assert.Equal(375, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Equal(
            "rgb(20, 20, 20)", await _page.EvaluateAsync<string>("getComputedStyle(document.body).backgroundColor"));
    }

    [Fact]
    public async Task CanITrustMyRule_ReadsOffCells_ByPointerAndByKeyboard()
    {
        await _page.SetInputFilesAsync("#file", Served.Example("runs.csv"));
        await _page.GetByLabel("Your file's column").SelectOptionAsync(new SelectOptionValue { Label = "wait" });
        await _page.GetByLabel("Levels η").FillAsync("0.85,0.9,0.95");
        await _page.GetByLabel("Half-widths δ").FillAsync("0.3:0.5:3");
        await _page.Locator("#estimate", new() { HasText = "18 cells, some exact and some simulated: about" })
            .WaitForAsync();
        await _page.Keyboard.PressAsync("Enter");
        await _page.Locator("#job .lead").WaitForAsync();

        await _page.Locator("figure").First.FocusAsync();
        await _page.Keyboard.PressAsync("ArrowDown");
        await _page.Keyboard.PressAsync("Enter");
        await _page.Locator("#level .command").WaitForAsync();

        Assert.StartsWith(
            "η = 0.9, δ = 0.3\nCoverage 0.838902 ± 1e-6, Ek* 27.85 ± 0.01\n"
                + "Levels of this grid deliver 0.9 from η = 0.95 up.",
            await _page.Locator("output").First.InnerTextAsync());
        Assert.Contains("ask for η = 0.9399890", await _page.InnerTextAsync("#cell"));
        Assert.Contains("Stopping times at η = 0.9, δ = 0.3", await _page.TextContentAsync("#cell svg"));

        await _page.GetByRole(AriaRole.Link, new() { Name = "file runs.csv, column wait" }).ClickAsync();
        await _page.WaitForURLAsync("**?sheet=2");
        await _page.Locator("figure > svg").First.ClickAsync();
        await _page.Locator("#level .command").WaitForAsync();

        Assert.Matches(
            @"^η = 0\.9, δ = .*\nCoverage 0\.\d+ ± 0\.001\d, Ek\* [\d.]+ ± ",
            await _page.Locator("output").Last.InnerTextAsync());
        Assert.Matches(@"ask for η = 0\.9\d+ \(95% confidence interval", await _page.InnerTextAsync("#cell"));
    }

    [Fact]
    public async Task WhatIsRunning_FindsCancelsResumesAndDeletes()
    {
        await served.PostAsync("optimize?target=0.8&delta=0.5");
        await served.SubmitAsync(
            $$"""{ title: "{{Markup}}", model: gamma, eta: 0.99, delta: 0.05, replications: 1e9 }""");
        ILocator jobs = _page.Locator(".jobs > li"), search = _page.GetByLabel("Search");
        _page.Dialog += (_, dialog) => dialog.AcceptAsync();

        await search.FillAsync("ONERROR analyst");
        await _page.WaitForFunctionAsync("() => document.querySelectorAll('.jobs > li').length === 1");
        await _page.Locator("#load", new() { HasTextRegex = new Regex(@"[1-9]\d* of \d+ threads? busy") })
            .WaitForAsync();
        foreach (string action in new[] { "Cancel", "Resume", "Cancel" })
            await jobs.GetByRole(AriaRole.Button, new() { Name = action }).PressAsync("Enter");

        await jobs.GetByText("sweep run --model 'gamma:shape=2,scale=1'").WaitForAsync();
        Assert.Equal(Markup, await jobs.GetByRole(AriaRole.Link).First.InnerTextAsync());
        IDownload cells = await _page.RunAndWaitForDownloadAsync(() => jobs.GetByText("CSV").ClickAsync());
        Assert.StartsWith("model,rule,eta,delta", File.ReadAllText(await cells.PathAsync()));
        await _page.Locator("#alert", new() { HasText = "The sweep is not finished" }).WaitForAsync();
        await jobs.GetByRole(AriaRole.Button, new() { Name = "Delete" }).ClickAsync();
        await _page.GetByText("Nothing stored here matches.").WaitForAsync();

        await search.FillAsync("search 0.8");
        Assert.Matches(
            @"For a true 80% at δ = 0\.5, ask for η = 0\.8\d{6}\.", await jobs.GetByText("ask for").InnerTextAsync());
    }

    private async Task<string> VerdictAsync() => await _page.InnerTextAsync("#checked:not([aria-busy]) .verdict");
}
