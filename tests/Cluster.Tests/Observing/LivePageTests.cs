using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Sweep.Cluster.Tests;

[Collection(nameof(ScriptedCluster))]
public sealed class LivePageTests(ScriptedCluster cluster)
{
    private const string Title = "<img src=x onerror=alert(1)> & a_title_that_is_too_long_for_one_line_of_a_phone";

    [Fact]
    public async Task Pages_OnAPhone_FollowASweepWithoutBeingReloaded()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        IPage page = await chromium.NewPageAsync(width: 375);
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error);
        await page.GotoAsync(cluster.Pages);

        // Many minutes of exact cells, so the first sheet is still filling in when the sweep is cancelled.
        string experiment = cluster.Tool.Folder.Write("live.yaml", $"""
            title: "{Title}"
            rules: [textbook, "textbook:first-check=5"]
            eta: 0.8:0.95:100
            delta: 0.01:0.02:150
            """);
        string id = (await cluster.Tool.RunAsync("run", experiment, "--detach", "--json")).Json()
            .GetProperty("id").GetString()!;
        try
        {
            await page.GetByRole(AriaRole.Link, new() { Name = Title }).ClickAsync();
            await page.GetByText("No result").First.WaitForAsync();
            string early = await page.Locator("figure").First.InnerHTMLAsync();
            await page.WaitForFunctionAsync("early => document.querySelector('figure').innerHTML !== early", early);

            Assert.Equal("Running", await page.Locator(".state").InnerTextAsync());
            Assert.Equal(Title, await page.Locator("h1").InnerTextAsync());
            Assert.Equal(0, await page.Locator("img").CountAsync());
            Assert.Equal(375, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        }
        finally
        {
            (await cluster.Tool.RunAsync("cancel", id)).Succeeded();
        }

        await page.Locator(".state", new() { HasText = "Cancelled" }).WaitForAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "first-check 5" }).ClickAsync();
        await page.Locator("h2", new() { HasText = "first-check 5" }).WaitForAsync();
        Assert.Empty(errors);
    }

    [Fact]
    public async Task OrleansDashboard_ShowsBothSilos()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        IPage page = await chromium.NewPageAsync();
        await page.GotoAsync(cluster.Pages);

        await page.GetByRole(AriaRole.Link, new() { Name = "Orleans dashboard" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { NameRegex = new Regex("Silos") }).First.ClickAsync();

        await page.GetByText($"127.0.0.1:{cluster.Port + 11}").First.WaitForAsync();
        Assert.Contains($"127.0.0.1:{cluster.Port + 21}", await page.Locator("#content").InnerTextAsync());
    }
}
