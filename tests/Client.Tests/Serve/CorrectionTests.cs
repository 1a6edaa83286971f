using System.Net;
using System.Text.RegularExpressions;

namespace Sweep.Client.Tests;

/// <summary>The table of columns, sent back and forth as the page's script does, without a browser.</summary>
[Collection(nameof(Served))]
public sealed partial class CorrectionTests(Served served)
{
    private readonly Dictionary<string, string> _fields = [];
    private string _file = "";

    [Fact]
    public async Task Correction_LeavesTheOtherColumnsAsTheyWereShown()
    {
        _file = "replication,customer,wait\n"
            + Rows(60, i => $"{(i / 20) + 1},{(i % 20) + 1},{Noise(i)}");
        Assert.Contains("No verdict", await SendAsync());

        Assert.Contains("--measure wait --group replication", await ChooseAsync("replication", "Scenario"));
        Assert.Equal("Ignored", _fields["use:customer"]);
    }

    [Fact]
    public async Task Correction_TakenBack_GivesTheFirstResult()
    {
        _file = "servers,places,rep,wait\n"
            + Rows(40, i => $"{2 + (i / 20)},{20 + (i / 20 * 5)},{(i % 20) + 1},{Noise(i)}");
        string first = await SendAsync();

        await ChooseAsync("servers", "Ignored");
        Assert.Contains("--where servers=any --where places=any", await ChooseAsync("places", "Ignored"));
        await ChooseAsync("servers", "Scenario");

        Assert.Equal(first, await SendAsync());
    }

    [Fact]
    public async Task Correction_OfALongTable_CannotTurnItIntoAWideOne()
    {
        _file = "rep,metric,value\n" + Rows(40, i => $"{(i / 2) + 1},{(i % 2 == 0 ? "wait" : "cost")},{Noise(i)}");

        string page = await PostAsync();

        Assert.Contains("wait: measure", page);
        Assert.Contains("rep: scenario", page);
        Assert.DoesNotContain("rep: measure", page);
    }

    [Fact]
    public async Task Comparison_OfScenariosThatWerePooled_StaysSoThatItCanBeCleared()
    {
        _file = File.ReadAllText(Served.Example("servers.csv"));
        await SendAsync();
        (_fields["best"], _fields["margin"], _fields["use:servers"]) = ("min:cost", "1", "Ignored");

        string page = await PostAsync();

        Assert.Contains("No verdict", page);
        Assert.Contains("<option value=\"min:cost\" selected>", page);
    }

    private static string Rows(int count, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, count).Select(row));

    private static int Noise(int row) => new Random(row * row).Next(1000, 2000);

    [GeneratedRegex("""name="([^"]*)" value="([^"]*)"(>|[^>]*\schecked>)""")]
    private static partial Regex HiddenOrChecked();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    private Task<string> ChooseAsync(string column, string use)
    {
        _fields[$"use:{column}"] = use;
        return SendAsync();
    }

    // Takes in the answer's fields, and returns the text of its verdict and its command.
    private async Task<string> SendAsync()
    {
        string page = await PostAsync();
        foreach (Match field in HiddenOrChecked().Matches(page))
            _fields[field.Groups[1].Value] = field.Groups[2].Value;

        return WebUtility.HtmlDecode(Tag().Replace(page.Split("<div id=\"reading\"")[0], ""));
    }

    private async Task<string> PostAsync()
    {
        string query = string.Concat(_fields.Select(field => $"&{field.Key}={field.Value}"));
        using StringContent body = new(_file);
        using HttpResponseMessage reply = await served.Http.PostAsync($"/workbench/check?precision=1{query}", body);
        return await reply.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }
}
