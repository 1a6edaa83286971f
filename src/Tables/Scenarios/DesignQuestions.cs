using Sweep.Statistics;
using static Sweep.Statistics.NumberText;
using static Sweep.Tables.Wording;

namespace Sweep.Tables;

/// <summary>Refuses a table whose design leaves a question that only the user can answer, and asks it.</summary>
internal static class DesignQuestions
{
    public static void Ask(StudyDesign design, Table table, ReadingOptions options)
    {
        if (design.Unclear is [TableColumn column, ..])
            throw ParameterOrResult(column, design, table, options);
        if (options.PerRun is not null && design.Run is null && design.Runs is null)
        {
            throw new InvalidInputException($"--per-run needs to know each row's run, and no column of {table.Source} "
                + "is named as one that tells. Head that column 'run', or leave out --per-run.");
        }

        if (design.Runs is not { } runs || options.PerRun is not null || options.IsModel)
            return;
        if (options.IsSeries && runs.Count > design.Scenarios().Count)
            throw WhichRun(design, runs, table, options);
        if (!options.IsSeries && !IsOneSeries(design, runs))
            throw HowToReduce(design, runs, table, options);
    }

    /// <summary>The error for a file of several scenarios, where one series is needed.</summary>
    public static InvalidInputException WhichScenario(SimulationOutput output, ReadingOptions options)
    {
        IEnumerable<string> choice = output.Scenarios[0].Parameters
            .Where(parameter => output.GroupedBy.Contains(parameter.Name))
            .Select(parameter => Where(options, parameter.Name, parameter.Value));
        return new(
            $"The file holds {Count(output.Scenarios.Count, "scenario")}, by {Names(output.GroupedBy)}, and one "
            + $"series is needed. Choose one, as in {string.Join(options.IsModel ? ',' : ' ', choice)}. "
            + $"If a column makes no difference, give {Where(options, output.GroupedBy[0], RowFilter.Any)}.");
    }

    public static string Where(ReadingOptions options, string name, string value) =>
        options.Flag("where", $"{name}={value}");

    // A log of one long run, such as LAMMPS writes, is read row by row. Its clock then rules out a Stop.
    private static bool IsOneSeries(StudyDesign design, Partition runs) =>
        runs.Count == 1 && design.Run?.Role == ColumnRole.Replication && !design.Selected.Contains(design.Run);

    private static InvalidInputException ParameterOrResult(
        TableColumn column, StudyDesign design, Table table, ReadingOptions options)
    {
        string others = design.Unclear.Count > 1
            ? $" The same goes for {Names(design.Unclear.Skip(1).Select(other => other.Name))}."
            : "";

        // Only the columns that are named as groups split the rows, so the advice names the known ones too.
        IEnumerable<string> groups = design.Parameters.Append(column).Select(each => options.Flag("group", each.Name));
        string split = options.IsSeries
            ? $"choose one scenario, as in {Where(options, column.Name, column.Text(0))}"
            : $"give {string.Join(' ', groups)}";
        string result = options.IsSeries || !(column.IsNumeric || bool.TryParse(column.Text(0), out _))
            ? ""
            : $" If it is a result, name it with the other measures, as in {options.Flag("measure", column.Name)}.";
        string clock = options.IsSeries || !column.Rises || !column.HasAtLeast(column.Count)
            ? ""
            : " If it is a clock, the rows are one run: use 'sweep steady'.";
        return new(
            $"Cannot tell whether {Quoted(column.Name)} in {table.Source} is a parameter or a result: its values "
            + $"({Names(column.Texts().Distinct())}) look like settings. If it is a parameter, {split}.{result}"
            + $"{clock} To pool the rows and leave it out, give {Where(options, column.Name, RowFilter.Any)}."
            + others);
    }

    private static InvalidInputException WhichRun(
        StudyDesign design, Partition runs, Table table, ReadingOptions options)
    {
        // Where the runs have no numbers, any column that has one value in each may pick one out.
        IEnumerable<TableColumn> picking = design.Run is { } run
            ? [.. design.Parameters, run]
            : table.Columns.Where(column => !column.IsConstant && runs.Determines(column)).Take(1);
        string choice = string.Join(' ', picking.Select(column => Where(options, column.Name, column.Text(0))));
        return new($"{table.Source} holds {Count(runs.Count, "run")}{Shown(design)}, and one long run is needed. "
            + (choice.Length > 0 ? $"Choose one, as in {choice}" : "Save one as a file of its own")
            + ", or judge the runs together with 'sweep check'.");
    }

    private static InvalidInputException HowToReduce(
        StudyDesign design, Partition runs, Table table, ReadingOptions options)
    {
        string markers = design.Markers.Count > 0 ? $", by {Names(design.Markers.Select(column => column.Name))}" : "";
        string pool = Where(options, (design.Run ?? design.Clock!).Name, RowFilter.Any);
        return new($"{table.Source} has {Count(table.Rows.Count, "row")} for {Count(runs.Count, "run")}"
            + $"{Shown(design)}{markers}. Rows of one run are not independent replications: reduce them with "
            + "--per-run mean, sum, last, min or max. If they are different scenarios, name their column with --group. "
            + $"If each row really is a run, give {pool}.");
    }

    private static string Shown(StudyDesign design) =>
        design.Run is { } run ? $" (in {Quoted(run.Name)})" : $" ({Quoted(design.Clock!.Name)} starts again)";
}
