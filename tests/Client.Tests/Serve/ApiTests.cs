using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Parquet;

namespace Sweep.Client.Tests;

[Collection(nameof(Served))]
public sealed class ApiTests(Served served)
{
    // Hours of paths.
    private const string Endless = """{ "model": "lognormal", "eta": 0.99, "delta": 0.05, "replications": 1e9 }""";

    [Theory]
    [InlineData("check", "servers.csv", "precision=cost=5%25&best=min:cost&margin=1&baseline=servers=3&allow-repeats")]
    [InlineData("steady", "waits.csv", "precision=10%25&quantile=0.9")]
    [InlineData("optimize", null, "target=0.9&delta=0.35&first-check=5")]
    public async Task Analysis_GivesTheConsolesJson(string command, string? file, string query)
    {
        string[] flags = [.. Uri.UnescapeDataString(query).Split('&').SelectMany(pair => $"--{pair}".Split('=', 2))];
        string[] input = file is null ? ["--store", served.Tool.Folder.PathOf("other.db")] : [Served.Example(file)];
        ToolResult console = await served.Tool.RunAsync([command, .. input, .. flags, "--json"]);

        HttpResponseMessage reply =
            await served.PostAsync($"{command}?{query}", file is null ? "" : File.ReadAllText(input[0]));

        // How many cells a search reuses depends on what the store holds.
        Assert.Equal(Uncounted(console.Succeeded().Output), Uncounted(await reply.Content.ReadAsStringAsync()));

        static string Uncounted(string json) => Regex.Replace(json, "\"(computed|reused)\": \\d+", "");
    }

    [Fact]
    public async Task Check_SaysInHeadersWhatItSkippedAndDoubts()
    {
        string file = "run,été\\u0027,note\n" + string.Concat(Enumerable.Range(1, 60).Select(i => $"{i},{i * i},x\n"));

        HttpResponseMessage reply = await served.PostAsync("check?precision=50%25&measure=2", file);

        Assert.Contains(Header("Sweep-Notes"), note => note.Contains("60 replications of 1 measure"));
        Assert.Contains(Header("Sweep-Warnings"), warning => warning.Contains("été\\u0027"));

        string[] Header(string name) => JsonSerializer.Deserialize<string[]>(reply.Headers.GetValues(name).Single())!;
    }

    [Fact]
    public async Task Cells_WholeOrInPages_AreThoseOfExport()
    {
        string id = await served.SubmitAsync(
            """{ "rules": ["textbook", "textbook:first-check=4"], "eta": [0.8, 0.9], "delta": "0.4:0.6:3" }""");
        JsonElement end = await served.GetAsync($"sweeps/{id[..6]}?watch=true");
        ToolResult export = (await served.Tool.RunAsync("export", id)).Succeeded();

        List<string[]> pages = [];
        for (string? next = $"/api/v1/sweeps/{id}/cells?format=csv&limit=5"; next is not null;)
        {
            HttpResponseMessage page = await served.Http.GetAsync(next);
            pages.Add((await page.Content.ReadAsStringAsync()).Split('\n')[1..^1]);
            next = page.Headers.TryGetValues("Link", out var links) ? links.Single().Split('<', '>')[1] : null;
        }

        Assert.Equal(
            ("completed", "analyst"), (end.GetProperty("state").GetString(), end.GetProperty("owner").GetString()));
        Assert.Equal(export.Output, await served.Http.GetStringAsync($"/api/v1/sweeps/{id}/cells?format=csv"));
        Assert.Equal([5, 5, 2], pages.Select(page => page.Length));
        Assert.Equal(export.Output.Split('\n')[1..^1], pages.SelectMany(page => page));
        Assert.Equal(12, (await served.GetAsync($"sweeps/{id}/cells")).GetProperty("cells").GetArrayLength());
        Assert.Equal(0, (await served.GetAsync($"sweeps/{id}/cells?offset=12")).GetProperty("cells").GetArrayLength());
        using MemoryStream file = new(await served.Http.GetByteArrayAsync($"/api/v1/sweeps/{id}/cells?format=parquet"));
        await using ParquetReader parquet = await ParquetReader.CreateAsync(file);
        Assert.Equal(12, parquet.Metadata!.NumRows);
    }

    [Fact]
    public async Task Page_OfACancelledSweep_SaysThatItsFindingIsPartial()
    {
        await served.GetAsync($"sweeps/{await served.SubmitAsync("{ eta: 0.8, delta: 0.7 }")}?watch");
        string id = await served.SubmitAsync("{ model: [normal, gamma], eta: 0.8, delta: 0.7, replications: 1e9 }");
        await served.PostAsync($"sweeps/{id}/cancel");

        // The page is live until its finding has been made.
        string page;
        do
            page = await served.Http.GetStringAsync($"/sweeps/{id}");
        while (page.Contains("\" data-live>"));

        Assert.Contains("<p class=\"lead\">From the results so far: ", page);
    }

    [Fact]
    public async Task Sweep_IsCancelledResumedAndDeleted()
    {
        string id = await served.SubmitAsync(Endless);
        string route = $"/api/v1/sweeps/{id}";

        Assert.Equal(
            (409, $"Sweep {id} is running. Cancel it first."),
            await Served.ProblemAsync(await served.Http.DeleteAsync(route)));
        Assert.Equal("cancelled", await StateAfterAsync("cancel"));
        Assert.Equal("running", await StateAfterAsync("resume"));
        Assert.Equal("cancelled", await StateAfterAsync("cancel"));
        Assert.Contains(id, $"{await served.GetAsync("sweeps?state=cancelled&mine")}");
        Assert.DoesNotContain(id, $"{await served.GetAsync("sweeps?state=running")}");
        Assert.True((await Served.JsonAsync(await served.Http.DeleteAsync(route))).GetProperty("removed").GetBoolean());
        Assert.Equal(404, (await Served.ProblemAsync(await served.Http.GetAsync(route))).Status);

        async Task<string?> StateAfterAsync(string action) =>
            (await Served.JsonAsync(await served.PostAsync($"sweeps/{id}/{action}"))).GetProperty("state").GetString();
    }

    [Fact]
    public async Task Headline_OfASweepWithCappedCells_SaysSo()
    {
        string id = await served.SubmitAsync(
            "{ model: exponential, max-observations: 100, eta: 0.9, delta: [0.05, 1], replications: 100 }");
        await served.GetAsync($"sweeps/{id}?watch");

        string list;
        while (!(list = await served.Http.GetStringAsync($"/?search={id}")).Contains("is promised"))
            await Task.Delay(50);

        Assert.Contains("In 1 cell a simulated path reached the cap", list);
    }

    [Fact]
    public async Task SweepAndSearch_OnTheSamePoint_HaveIdsOfTheirOwn()
    {
        string sweep = await served.SubmitAsync("{ eta: 0.7, delta: 0.6 }");
        JsonElement search = (await Served.JsonAsync(await served.PostAsync("optimize?target=0.7&delta=0.6&detach")))
            .GetProperty("searches")[0];

        Assert.Equal("sweep", (await served.GetAsync($"sweeps/{sweep}")).GetProperty("kind").GetString());
        Assert.Equal(
            "search", (await served.GetAsync($"sweeps/{search.GetProperty("id")}")).GetProperty("kind").GetString());
    }

    [Theory]
    [InlineData("check?precison=5", "1\n2\n", 400, "Unknown option 'precison'. Did you mean 'precision'?")]
    [InlineData("check?confidence=0.9&confidence=0.8", "1\n2\n", 400, "--confidence takes one value.")]
    [InlineData("check?precision=-1", "1\n2\n", 400, "--precision -1 is not allowed.")]
    [InlineData("check?out=folder", "1\n2\n", 400, "Unknown option 'out'.")]
    [InlineData("check?format=pdf", "1\n2\n", 400, "Unknown format 'pdf'.")]
    [InlineData("check", "", 400, "The request has no body.")]
    [InlineData("steady?follow=true", "1\n2\n", 400, "Unknown option 'follow'.")]
    [InlineData("sweeps", """{ "eta": 2 }""", 400, "request body, line 1: eta 2 is not between")]
    [InlineData("sweeps", """{ "eta": [0.9 }""", 400, "not valid YAML or JSON")]
    [InlineData("sweeps", """{ "command": ["true"] }""", 400, "Unknown key 'command'.")]
    [InlineData("optimize", "{}", 400, "Say what true coverage you want")]
    [InlineData("sweeps/ffff/cancel", "", 404, "No sweep has the id 'ffff'.")]
    [InlineData("drive", "", 404, "/openapi/v1.json")]
    public async Task BadRequest_GetsProblemDetails(string route, string body, int status, string cause)
    {
        (int Status, string Detail) problem = await Served.ProblemAsync(await served.PostAsync(route, body));

        Assert.Equal(status, problem.Status);
        Assert.Contains(cause, problem.Detail);
    }

    [Fact]
    public async Task OpenApiDocument_HasTheDocumentedRoutes_WithTheirFlagsAndFields()
    {
        JsonElement document = await Served.JsonAsync(await served.Http.GetAsync("/openapi/v1.json"));
        IEnumerable<string> documented = Regex.Matches(Page, @"^\| `([A-Z]+) (\S+)`", RegexOptions.Multiline)
            .Select(row => $"{row.Groups[1]} /api/v1{row.Groups[2].Value.Replace("ID", "{id}")}");

        Assert.Equal(
            documented.Order(),
            document.GetProperty("paths").EnumerateObject()
                .SelectMany(
                    path => path.Value.EnumerateObject(),
                    (path, verb) => $"{verb.Name.ToUpperInvariant()} {path.Name}")
                .Order());
        Assert.Contains("\"per-run\"", $"{document.GetProperty("paths").GetProperty("/api/v1/check")}");
        Assert.Contains("\"coverageSe\"", $"{document.GetProperty("components")}");
    }

    [Fact]
    [Trait("Needs", "Unix")]
    public async Task DocumentedPython_PrintsWhatThePageSays()
    {
        ToolResult result = await RunAsync("/usr/bin/python3", Blocks("python").Single());

        Assert.Equal(Blocks("text").Single(), result.Succeeded().Output);
    }

    [Fact]
    [Trait("Needs", "Unix")]
    public async Task DocumentedCurl_GetsItsAnswers()
    {
        ToolResult result = await RunAsync("sh", string.Concat(Blocks("sh")));

        Assert.Contains("\"verdict\": \"continue\"", result.Succeeded().Output);
        Assert.Contains("\"etaPrime\": 0.93998", result.Output);
    }

    private static string Page => File.ReadAllText(Repository.PathOf("docs/api.md"), Encoding.UTF8);

    private static IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    private Task<ToolResult> RunAsync(string interpreter, string script) => served.Tool.StartProgram(
        "sh",
        "-c",
        "cd \"$0\" && no_proxy=127.0.0.1 exec \"$1\" -c \"$2\"",
        Repository.PathOf("."),
        interpreter,
        script.Replace(":8080", $":{served.Port}")).ExitAsync();
}
