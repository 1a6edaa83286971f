using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The result of <c>check</c> and <c>drive</c>: tables or JSON, and a report if one is asked for.</summary>
internal sealed class FindingsOutput
{
    private readonly JsonOption _json = new();
    private readonly OutOption _out = new("Also write a report, with running means and intervals, in this folder.");
    private readonly ExportOption _export = new();

    public void AddTo(Command command)
    {
        command.Options.Add(_json);
        command.Options.Add(_out);
        command.Options.Add(_export);
    }

    public bool IsJson(ParseResult parsed) => parsed.GetValue(_json);

    /// <summary>Checks the flags before any work, and returns what writes the outcome as they say.</summary>
    public Func<StudyOutcome, Task> Read(ParseResult parsed) =>
        Writer(parsed.GetValue(_json), _out.Read(parsed), _export.Read(parsed));

    /// <summary>What writes an outcome, with a report if there is a folder for one.</summary>
    public static Func<StudyOutcome, Task> Writer(bool json, string? folder, Func<StudyOutcome, Task>? export = null)
    {
        return async outcome =>
        {
            if (json)
            {
                outcome.WarnBesideJson(TerminalNotices.Instance);
                await JsonOutput.WriteAsync(outcome.ToJson());
            }
            else
            {
                Print(outcome.Findings);
            }

            if (outcome.IsScheduled && RunsUsed.Sentence(outcome.Findings) is { } saving)
                Terminal.Message(saving);
            await (export?.Invoke(outcome) ?? Task.CompletedTask);
            if (folder is not null)
                Terminal.Message($"Report: {await ScenarioReport.SaveAsync(outcome, folder)}");
        };
    }

    private static void Print(Findings findings)
    {
        if (ScenarioTable.IsNeeded(findings))
        {
            PrintSummary(findings);
        }
        else
        {
            foreach (ScenarioFindings scenario in findings.Scenarios)
                PrintScenario(findings, scenario);
        }

        Paragraph([.. FindingsText.Method(findings)]);
        if (findings.Shortfall is { } shortfall)
            Paragraph([WarningText.Of(shortfall)]);
        PrintComparisons(findings);
        Terminal.Line(FindingsText.Overall(findings));
    }

    private static void PrintComparisons(Findings findings)
    {
        if (findings.Baseline is { } compared)
        {
            Terminal.Line(DifferenceText.Title(findings, compared));
            TextTable.Print(DifferenceText.Headings, DifferenceText.Rows(findings, compared));
            Terminal.Line();
            Paragraph([.. DifferenceText.Method(findings, compared)]);
        }

        if (findings.Best is { } best)
        {
            TextTable.Print(BestText.Headings(best), BestText.Rows(findings, best));
            Terminal.Line(BestText.Rest(findings) is { } rest ? $"{rest}\n" : "");
        }
    }

    private static void PrintScenario(Findings findings, ScenarioFindings scenario)
    {
        if (findings.GroupedBy.Count > 0)
            Terminal.Line(FindingsText.Heading(findings, scenario));
        if (scenario.Measures.Count > 0)
            TextTable.Print(MeasureTable.Headings(findings), MeasureTable.Rows(scenario));

        Terminal.Line();
        string[] verdict = findings.Scenarios.Count > 1 && scenario.Verdict is not null
            ? [FindingsText.Of(scenario, findings.Rule)]
            : [];
        Paragraph([.. WarningText.Of(scenario, findings.Rule), .. verdict]);
    }

    private static void PrintSummary(Findings findings)
    {
        if (findings.PrecisionVerdict == Verdict.Continue)
        {
            TextTable.Print(ScenarioTable.Headings(findings), ScenarioTable.Rows(findings));
            Terminal.Line();
        }

        Paragraph([$"{ScenarioTable.Rest(findings)} --json and --out give every interval.".TrimStart()]);
        Paragraph([.. WarningText.Summary(findings)]);
    }

    private static void Paragraph(string[] lines)
    {
        if (lines.Length > 0)
            Terminal.Line(string.Join('\n', lines) + '\n');
    }
}
