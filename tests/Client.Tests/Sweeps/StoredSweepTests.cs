using System.Globalization;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace Sweep.Client.Tests;

public sealed class StoredSweepTests(StoredSweepTests.Stored stored) : IClassFixture<StoredSweepTests.Stored>
{
    private readonly SweepTool _tool = stored.Tool;

    private string Id => stored.Run.Text("id")!;

    private IEnumerable<double> Coverages => stored.Run.Items("cells").Select(cell => cell.Number("coverage"));

    [Fact]
    public async Task Status_ByTheFirstDigits_WatchesToTheEnd()
    {
        JsonElement status = (await _tool.RunAsync("status", Id[..4], "--watch", "--json")).Json();

        Assert.Equal((Id, "completed", 24), (status.Text("id"), status.Text("state"), status.Number("total")));
    }

    [Fact]
    public async Task Resume_EndsAsTheRunDidAndComputesNothing()
    {
        JsonElement resumed = (await _tool.TypeAsync("resume --json")).Json();

        Assert.Equal((0, 24), (resumed.Number("computed"), resumed.Number("reused")));
        Assert.Equal(stored.Run.GetProperty("cells").GetRawText(), resumed.GetProperty("cells").GetRawText());
    }

    [Fact]
    public async Task Cancel_UnknownId_IsBadInput()
    {
        ToolResult result = await _tool.TypeAsync("cancel nosuch");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("'sweep list'", result.Error);
    }

    [Fact]
    public async Task Copy_UnknownId_MakesNoFile()
    {
        ToolResult result = await _tool.TypeAsync("copy nosuch --to-store backup/copy.db");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("'sweep list'", result.Error);
        Assert.False(Directory.Exists(_tool.Folder.PathOf("backup")));
    }

    [Fact]
    public async Task Export_Csv_HasTheRunsFieldsAtFullPrecision()
    {
        string[] lines = (await _tool.RunAsync("export")).Succeeded().Output.TrimEnd().Split('\n');

        string[] header = lines[0].Split(',');
        Assert.Equal(stored.Run.Items("cells")[0].EnumerateObject().Select(field => field.Name), header);

        // A model's name may hold commas, so the column is counted from the right.
        Index column = ^(header.Length - Array.IndexOf(header, "coverage"));
        Assert.Equal(Coverages, lines.Skip(1).Select(
            line => double.Parse(line.Split(',')[column], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task Export_Parquet_HasNumbersAndNulls()
    {
        (await _tool.RunAsync("export", Id, "--out", "data/all.parquet")).Succeeded();

        await using ParquetReader reader = await ParquetReader.CreateAsync(_tool.Folder.PathOf("data/all.parquet"));
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(0);
        (double?[] coverages, long?[] replications) = (new double?[24], new long?[24]);
        await group.ReadAsync<double>(Column("coverage"), coverages);
        await group.ReadAsync<long>(Column("replications"), replications);
        Assert.Equal(Coverages, coverages.Cast<double>());
        Assert.Equal([null, 1000], replications.Distinct());

        DataField Column(string name) => reader.Schema.DataFields.Single(field => field.Name == name);
    }

    [Fact]
    public async Task Export_Contours_LieInsideTheGrid()
    {
        JsonElement[] points = (await _tool.TypeAsync("export --contours --format json")).Json().Items("contours");

        HashSet<string?> kinds = [.. points.Select(point => point.Text("kind"))];
        Assert.Superset(new HashSet<string?> { "coverage", "expectedN", "nominalBoundary" }, kinds);
        Assert.All(points, point => Assert.InRange(point.Number("eta"), 0.7, 0.9));
        Assert.All(points.CountBy(point => point.Number("line")), line => Assert.True(line.Value > 1));
    }

    /// <summary>One finished sweep, with an exact sheet and a simulated one.</summary>
    public sealed class Stored : IAsyncLifetime
    {
        public SweepTool Tool { get; } = new();

        public JsonElement Run { get; private set; }

        public async Task InitializeAsync() => Run = (await Tool.TypeAsync("run --model normal --model exponential "
            + "--eta 0.7:0.9:3 --delta 0.2:1.1:4 --replications 1000 --json")).Json();

        public Task DisposeAsync()
        {
            Tool.Dispose();
            return Task.CompletedTask;
        }
    }
}
