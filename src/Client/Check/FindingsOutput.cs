using System.CommandLine;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Writes findings. The notes, on where they came from, are for the report.</summary>
internal delegate Task FindingsWriter(Findings findings, IEnumerable<string> notes);

/// <summary>The result of <c>check</c> and <c>drive</c>: tables or JSON, and a report if one is asked for.</summary>
internal sealed class FindingsOutput
{
    private readonly JsonOption _json = new();
    private readonly OutOption _out = new("Also write a report, with running means and intervals, in this folder.");

    public void AddTo(Command command)
    {
        command.Options.Add(_json);
        command.Options.Add(_out);
    }

    /// <summary>Checks the flags now, before any work.</summary>
    public FindingsWriter Read(ParseResult parsed)
    {
        (bool json, string? folder) = (parsed.GetValue(_json), _out.Read(parsed));
        return async (findings, notes) =>
        {
            findings = findings with { Shortfall = await TextbookWarning.ForAsync(findings) };
            if (json)
                await WriteJsonAsync(findings);
            else
                Print(findings);
            if (folder is not null)
                Terminal.Message($"Report: {FindingsPage.Of(findings, notes).Save(folder)}");
        };
    }

    private static void Print(Findings findings)
    {
        foreach (ScenarioFindings scenario in findings.Scenarios)
        {
            if (findings.GroupedBy.Count > 0)
                Terminal.Line(FindingsText.Heading(findings, scenario));

            TextTable table = new(MeasureTable.Headings(findings.Rule));
            foreach (string[] row in MeasureTable.Rows(scenario))
                table.Add(row);
            if (scenario.Measures.Count > 0)
                table.Print();

            Terminal.Line();
            string[] verdict = findings.Scenarios.Count > 1 && scenario.Verdict is not null
                ? [FindingsText.Of(scenario, findings.Rule)]
                : [];
            Paragraph([.. FindingsText.Warnings(scenario, findings.Rule), .. verdict]);
        }

        Paragraph([.. FindingsText.Method(findings)]);
        if (findings.Shortfall is { } shortfall)
            Paragraph([FindingsText.Of(shortfall)]);
        Terminal.Line(FindingsText.Overall(findings));
    }

    private static void Paragraph(string[] lines)
    {
        if (lines.Length > 0)
            Terminal.Line(string.Join('\n', lines) + '\n');
    }

    private static Task WriteJsonAsync(Findings findings)
    {
        foreach (ScenarioFindings scenario in findings.Scenarios)
        {
            string where = findings.GroupedBy.Count > 0 ? $"{FindingsText.Heading(findings, scenario)}: " : "";
            foreach (string warning in FindingsText.Warnings(scenario, findings.Rule))
                Terminal.Warning(where + warning);
        }

        if (findings.Shortfall is { } shortfall)
            Terminal.Warning(FindingsText.Of(shortfall));

        return JsonOutput.WriteAsync(new
        {
            findings.Verdict,
            Rule = findings.Rule.ToString(),
            findings.Confidence,
            Textbook = findings.Shortfall,
            Groups = findings.Scenarios.Select(scenario => new
            {
                scenario.Name,
                scenario.Verdict,
                scenario.Replications,
                HeldBackBy = scenario.HeldBackBy?.Measure.Name,
                scenario.Constant,
                Measures = scenario.Results.Select(Json),
            }),
        });
    }

    private static object Json(MeasureResult result) => new
    {
        result.Measure.Name,
        result.N,
        result.Mean,
        Sd = result.StandardDeviation,
        result.Level,
        result.HalfWidth,
        result.GuardedHalfWidth,
        Precision = result.Measure.Precision?.Value,
        Relative = result.Measure.Precision?.IsRelative,
        result.Met,
        result.MetAt,
        result.MoreNeeded,
        Cautions = Enum.GetValues<Cautions>().Where(caution => (result.Cautions & caution) != 0),
    };
}
