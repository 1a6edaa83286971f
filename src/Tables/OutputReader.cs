using Sweep.Statistics;
using static Sweep.Statistics.NumberText;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>
/// The one reader of simulation output: bytes become a <see cref="RawTable"/> of cells, the sheet a <see cref="Table"/>
/// with named columns, and the table's layout gives scenarios of measures. Whatever is assumed or left out on the way
/// is told to <c>note</c>; what cannot be read, or could be read in two ways, throws
/// <see cref="InvalidInputException"/>.
/// </summary>
internal static class OutputReader
{
    /// <summary>Reads a file, or standard input if the path is <c>-</c>.</summary>
    public static SimulationOutput Read(string path, ReadingOptions options, Action<string> note) =>
        InputFile.Read(path, ReadingLimits.FileBytes, (stream, source) => Read(stream, source, options, note));

    /// <summary>Reads a stream that can seek. <paramref name="source"/> is its name in messages.</summary>
    public static SimulationOutput Read(Stream stream, string source, ReadingOptions options, Action<string> note)
    {
        List<string> notes = [];
        RawTable raw = FileFormats.Read(stream, source, options, notes.Add);
        Table whole = Table.Of(raw, options, notes.Add);
        options.Survey?.Add(whole);
        Table table = RowSelection.Apply(whole, options, notes.Add);
        SimulationOutput? output = TransposedLayout.TryRead(table, options, notes.Add);
        if (output is null)
        {
            SummaryTable.Refuse(whole, options);
            table = SummaryRows.Remove(table, notes.Add);
            table.RequireAligned();
            output = LongLayout.TryRead(table, options, notes.Add) ?? WideLayout.Read(table, options, notes.Add);
        }

        string scenarios = output.GroupedBy.Count == 0
            ? ""
            : $" in {Count(output.Scenarios.Count, "scenario")} by {Names(output.GroupedBy)}";
        long replications = output.Scenarios.Sum(scenario => (long)scenario.Replications);
        note($"Read {source} ({raw.Format}): {Count(replications, options.IsSeries ? "value" : "replication")} "
            + $"of {Count(output.MeasureNames.Count, "measure")}{scenarios}.");
        notes.ForEach(note);
        options.Survey?.Output = output;
        return output;
    }

    /// <summary>The values of several columns, row by row. A row that lacks one of them is left out.</summary>
    public static double[][] ReadRows(
        Stream stream, string source, IReadOnlyList<string> columns, ReadingOptions options, Action<string> note)
    {
        options = options with { Measures = columns, OnlyNamed = true, IsSeries = true };
        SimulationOutput output = Read(stream, source, options, note);
        if (output.Scenarios is not [Scenario only])
            throw DesignQuestions.WhichScenario(output, options);

        if (only.Measures.Count != columns.Count)
        {
            throw new InvalidInputException(
                $"{Names(columns)} are not {columns.Count} different columns. Name each once.");
        }

        double[][] rows =
        [
            .. Enumerable.Range(0, only.Replications)
                .Select(row => only.Measures.Select(series => series.Values[row]).ToArray())
                .Where(row => Array.TrueForAll(row, double.IsFinite)),
        ];
        if (rows.Length < only.Replications)
            note($"Left out {Count(only.Replications - rows.Length, "row")} with a value missing.");

        return rows;
    }

    /// <summary>The values of one column, which need not be named if the file has only one measure.</summary>
    public static Series ReadSeries(
        Stream stream, string source, string? column, ReadingOptions options, Action<string> note)
    {
        options =
            options with { Measures = column is null ? [] : [column], OnlyNamed = column is not null, IsSeries = true };
        SimulationOutput output = Read(stream, source, options, note);
        if (output.Scenarios is not [Scenario only])
            throw DesignQuestions.WhichScenario(output, options);

        if (only.Measures is not [Series series])
        {
            throw new InvalidInputException(
                $"The file has several columns of numbers: {Names(output.MeasureNames)}. "
                + $"Name the one to use, with {options.Flag("measure", "NAME")}.");
        }

        if (Array.TrueForAll(series.Values, double.IsNaN))
            throw new InvalidInputException(
                $"{Quoted(series.Name)} has no values. Check that the simulation wrote them.");

        return Array.Exists(series.Values, double.IsNaN)
            ? series with { Values = Array.FindAll(series.Values, double.IsFinite) }
            : series;
    }
}
