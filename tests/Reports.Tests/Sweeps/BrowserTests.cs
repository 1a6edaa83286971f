using System.Globalization;
using System.Xml.Linq;
using Microsoft.Playwright;

namespace Sweep.Reports.Tests;

/// <summary>Reports that the real tool wrote, in a real browser.</summary>
public sealed class BrowserTests : IAsyncLifetime, IDisposable
{
    // The browser's own measure of each text: those that leave their figure, and pairs of which one covers the
    // middle of a letter of the other.
    private const string FindClashes = """
        () => [...document.querySelectorAll('figure > svg')].flatMap(svg => {
          const texts = [...svg.querySelectorAll('text')], frame = svg.getBoundingClientRect();
          const leaves = box => box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1;
          const covers = (a, b) => [...Array(b.getNumberOfChars()).keys()].some(i => {
            const letter = b.getExtentOfChar(i), box = a.getBBox();
            const p = new DOMPoint(letter.x + letter.width / 2, letter.y + letter.height / 2)
              .matrixTransform(a.getCTM().inverse().multiply(b.getCTM()));
            return p.x > box.x && p.x < box.x + box.width && p.y > box.y && p.y < box.y + box.height;
          });
          return texts.flatMap(a => [
            ...leaves(a.getBoundingClientRect()) ? [`${a.textContent} leaves its figure`] : [],
            ...texts.filter(b => a !== b && covers(a, b)).map(b => `${a.textContent} covers ${b.textContent}`)]);
        })
        """;

    private const string SmallestLetters = """
        () => Math.min(...[...document.querySelectorAll('svg text')].map(text =>
          text.getAttribute('font-size') * (m => Math.hypot(m.a, m.b))(text.getScreenCTM())))
        """;

    private readonly SweepTool _tool = new();
    private Chromium _browser = null!;

    public async Task InitializeAsync() => _browser = await Chromium.StartAsync();

    public async Task DisposeAsync() => await _browser.DisposeAsync();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public async Task MainJob_DrawsThePapersFigureLegiblyAndOffline()
    {
        ToolResult result = (await _tool.RunAsync("run")).Succeeded();

        Assert.Contains("4,410 of 4,410 cells", result.Error);
        Assert.Equal(4411, File.ReadLines(_tool.Folder.PathOf("sweep-report/cells.csv")).Count());
        foreach (int width in new[] { 1280, 375 })
        {
            IPage page = await OpenAsync(width);
            Assert.Contains(
                "Asked for 95%, it covers as little as 90.5%", await page.Locator("h1 + p").InnerTextAsync());
            Assert.Superset(
                new HashSet<string> { "Region 1", "Region 2", "Region 3", "Coverage = η", "0.95" },
                await TextsAsync(page, 0));
            Assert.Superset(new HashSet<string> { "5", "10", "20", "50", "100" }, await TextsAsync(page, 1));
            Assert.Superset(new HashSet<string> { "Exact", "Simulated, 100,000 paths" }, await TextsAsync(page, 3));

            // The corner of the frame is the last cell. On a phone the figure is drawn smaller.
            ILocator frame = page.Locator("figure > svg > svg").Nth(1), map = page.Locator("figure > svg").Nth(1);
            float scale = (await map.BoundingBoxAsync())!.Width / 480;
            float top = float.Parse((await frame.GetAttributeAsync("y"))!, CultureInfo.InvariantCulture);
            await map.HoverAsync(new() { Position = new() { X = 464 * scale, Y = top * scale } });
            string[] corner = File.ReadLines(_tool.Folder.PathOf("sweep-report/cells.csv")).Last().Split(',');
            Assert.StartsWith(
                $"η = 0.99, δ = 1.25\nCoverage {double.Parse(corner[^19], CultureInfo.InvariantCulture):F6} ± 1e-6",
                await page.Locator("output").First.InnerTextAsync());
        }

        IPage still = await _browser.NewPageAsync(runsScripts: false);
        await still.GotoAsync(new Uri(_tool.Folder.PathOf("sweep-report/report.html")).AbsoluteUri);
        Assert.Contains("Region 2", await TextsAsync(still, 0));
        Assert.DoesNotContain("Point at", await still.InnerTextAsync("main"));
    }

    [Fact]
    public async Task Comparison_WithMarkupInItsTitle_ShowsItAsText()
    {
        const string title = "<script>document.write(1)</script> & <img src=x>";
        _tool.Folder.Write("e.yaml", $"""
            title: {title}
            models: [exponential, ar1]
            rules: [textbook, "law-kelton:check-every=2,batch-size=2"]
            eta: 0.8:0.95:4
            delta: 0.2:1:9
            replications: 2000
            report-delta: 0.31
            """);
        (await _tool.RunAsync("run", "e.yaml")).Succeeded();

        IPage page = await OpenAsync(375);

        Assert.Equal(
            (title, 0), (await page.Locator("h1").InnerTextAsync(), await page.Locator("h1 *, img").CountAsync()));
        Assert.Equal(
            ["Model", "δ", "textbook", "law-kelton (check-every 2, batch-size 2)"],
            await page.Locator("thead").First.Locator("th").AllInnerTextsAsync());
        Assert.InRange((await page.Locator("td", new() { HasText = "ar1" }).First.BoundingBoxAsync())!.Height, 20, 80);
        Assert.Equal(
            4, await page.Locator("svg text", new() { HasText = "Stopping times at η = 0.9, δ = 0.3" }).CountAsync());
    }

    [Fact]
    public async Task FindClashes_SeesTextsThatCrossOrLeave()
    {
        IPage page = await _browser.NewPageAsync();
        await page.SetContentAsync("""
            <figure><svg width="200" height="100">
            <text x="40" y="50">level</text><text transform="translate(55 60) rotate(-80)">steep</text>
            <text x="190" y="90">far</text>
            </svg></figure>
            """);

        string[] clashes = await page.EvaluateAsync<string[]>(FindClashes);

        Assert.Contains("level covers steep", clashes);
        Assert.Contains("far leaves its figure", clashes);
    }

    private static async Task<HashSet<string>> TextsAsync(IPage page, int figure) =>
        [.. await page.Locator("figure").Nth(figure).Locator("text").AllTextContentsAsync()];

    // Opens the report, and checks what must hold of every one.
    private async Task<IPage> OpenAsync(int width)
    {
        IPage page = await _browser.NewPageAsync(width);
        List<string> requests = [];
        page.Request += (_, request) => requests.Add(request.Url);
        await page.GotoAsync(new Uri(_tool.Folder.PathOf("sweep-report/report.html")).AbsoluteUri);

        Assert.Single(requests);
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(await page.EvaluateAsync<string[]>(FindClashes));
        Assert.InRange(await page.EvaluateAsync<double>(SmallestLetters), 9, 16);
        string[] links = await page.EvaluateAsync<string[]>("[...document.links].map(link => link.href)");
        Assert.All(links, link => Assert.True(File.Exists(new Uri(link).LocalPath), link));
        Assert.All(links.Where(link => link.EndsWith(".svg", StringComparison.Ordinal)), link => Assert.Equal(
            "svg", XDocument.Load(link).Root!.Name.LocalName));
        return page;
    }
}
