using System.Text;
using Sweep.Statistics;

namespace Sweep.Tables.Tests;

/// <summary>What the reader made of some bytes, and what it said about them.</summary>
internal sealed record Reading(SimulationOutput Output, string Notes)
{
    /// <summary>Everything that was read, as in <c>a: wait=1 2.5 NaN; cost=3 4 5 | b: …</c>.</summary>
    public string Summary => string.Join(" | ", Output.Scenarios.Select(scenario =>
        (Output.GroupedBy.Count == 0 ? "" : $"{scenario.Name}: ")
        + string.Join("; ", scenario.Measures.Select(
            series => $"{series.Name}={string.Join(' ', series.Values.Select(NumberText.Exact))}"))));

    /// <summary>
    /// The columns that tell the scenarios apart, then the measures: <c>policy, servers: wait, lost</c>.
    /// </summary>
    public string Roles => $"{string.Join(", ", Output.GroupedBy)}: {string.Join(", ", Output.MeasureNames)}";

    public static byte[] Fixture(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/Tables.Tests/Fixtures/{name}"));

    public static ReadingOptions Measure(string name) => new() { Measures = [name], OnlyNamed = true };

    public static ReadingOptions Where(params string[] conditions) =>
        new() { Where = [.. conditions.Select(RowFilter.Parse)] };

    /// <summary>The one series in a file, as <c>steady</c> and an empirical model read it.</summary>
    public static Series SeriesOf(byte[] bytes, string? column = null, ReadingOptions? options = null) =>
        OutputReader.ReadSeries(new MemoryStream(bytes), "'f'", column, options ?? new(), _ => { });

    public static Series SeriesOf(string text, string? column = null, ReadingOptions? options = null) =>
        SeriesOf(Encoding.UTF8.GetBytes(text), column, options);

    public static string SeriesRefusal(string text, string? column = null, ReadingOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => SeriesOf(text, column, options)).Message;

    public static Reading Of(string text, ReadingOptions? options = null) => Of(Encoding.UTF8.GetBytes(text), options);

    public static Reading Of(byte[] bytes, ReadingOptions? options = null)
    {
        StringBuilder notes = new();
        using MemoryStream stream = new(bytes);
        SimulationOutput output = OutputReader.Read(stream, "'f'", options ?? new(), note => notes.AppendLine(note));
        return new(output, notes.ToString());
    }

    public static string Refusal(string text, ReadingOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, ReadingOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => Of(bytes, options)).Message;
}
