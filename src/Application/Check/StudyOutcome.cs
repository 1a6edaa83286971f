using Sweep.Reports;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Application;

/// <summary>What <c>check</c> and <c>drive</c> return.</summary>
/// <param name="Findings">The verdicts and intervals.</param>
/// <param name="Parameters">For each of the findings' scenarios, the settings that tell it from the others.</param>
/// <param name="Notes">Where the replications came from, and what was skipped.</param>
internal sealed record StudyOutcome(
    Findings Findings, IReadOnlyList<IReadOnlyList<ScenarioParameter>> Parameters, IReadOnlyList<string> Notes)
{
    /// <summary>
    /// The <c>steady</c> command for the first measure whose rows follow each other as one long run's do; null if none.
    /// </summary>
    /// <param name="file">The file's name.</param>
    /// <param name="given">The flags of the check, which say how to read it.</param>
    public string? SteadyCommand(string file, FlagValues given)
    {
        if (given.Text(ReadingFlags.PerRun) is not null)
            return null;

        IEnumerable<string> input = given.Words(ReadingFlags.ForSeries).Prepend(file);
        foreach ((ScenarioFindings scenario, IReadOnlyList<ScenarioParameter> parameters)
            in Findings.Scenarios.Zip(Parameters))
        {
            if (scenario.Results.FirstOrDefault(result => scenario.Clock is not null
                || (result.Cautions.HasFlag(Cautions.Correlated) && result.Correlation > 0)) is not { } found)
                continue;

            (string name, Precision? precision) = found.Measure;
            string?[] flags =
            [
                .. parameters.SelectMany(parameter => (string[])["--where", $"{parameter.Name}={parameter.Value}"]),
                "--measure", name,
                "--precision", precision is null ? null
                    : precision.IsRelative ? $"{NumberText.Exact(NumberRange.Round(100 * precision.Value, "G12"))}%"
                    : NumberText.Exact(precision.Value),
                "--quantile", found.Measure.Quantile is { } quantile ? NumberText.Exact(quantile) : null,
                "--confidence", Findings.Confidence == 0.95 ? null : NumberText.Exact(Findings.Confidence),
            ];
            return CommandText.Line(
                "steady", input.Concat(flags.Chunk(2).Where(flag => flag[1] is not null).SelectMany(flag => flag))!);
        }

        return null;
    }

    /// <summary>Whether a drive decided how many runs each scenario had.</summary>
    public bool IsScheduled { get; init; }

    /// <summary>Tells the user what the tables and the report say in words, and the JSON does not.</summary>
    public void WarnBesideJson(IUserNotices notices)
    {
        IEnumerable<string> warnings = ScenarioTable.IsNeeded(Findings)
            ? WarningText.Summary(Findings)
            : Findings.Scenarios.SelectMany(scenario => WarningText.Of(scenario, Findings.Rule).Select(
                text => Findings.GroupedBy.Count > 0 ? $"{FindingsText.Heading(Findings, scenario)}: {text}" : text));
        foreach (string warning in warnings)
            notices.Warning(warning);

        if (Findings.Shortfall is { } shortfall)
            notices.Warning(WarningText.Of(shortfall));
        if (Findings.PrecisionVerdict is not null)
            notices.Message(FindingsText.PrecisionApplied(Findings.Asked));
    }

    public StudyJson ToJson() => new(
        Findings.Verdict,
        Findings.Rule.ToString(),
        Findings.Confidence,
        Findings.Shortfall,
        [.. Findings.Scenarios.Zip(Parameters, GroupJson.Of)])
    {
        Differences = DifferenceJson.Of(Findings),
        Best = BestJson.Of(Findings),
    };

    public ReportPage ToPage() => FindingsPage.Of(Findings, Notes, ScenarioReport.Overview(this));
}
