using Sweep.Grains;
using Sweep.Reports;

namespace Sweep.Client;

/// <summary>What a sweep has found, as a summary, as JSON and as a report.</summary>
internal sealed class SweepOutcome(StoredSweep sweep, SweepPlan plan, CancellationToken cancellation)
{
    private const int MostCellsPrinted = 30;

    private readonly SweepNotes _notes = SweepNotes.Of(plan);

    /// <summary>Waits for the run, writes its report, prints its result, and returns the exit status.</summary>
    /// <param name="folder">The folder that the user named. Without one, only a grid that is not asked for as JSON gets a report.</param>
    /// <param name="json">Whether to print JSON.</param>
    public async Task<int> CompleteAsync(string? folder, bool json)
    {
        SweepStatus end = await sweep.CompleteAsync(cancellation);
        folder ??= json || plan.Cells == 1 ? null : ReportOptions.UsualFolder;
        SweepFindings findings = await FindAsync(_notes.Report);
        if (json)
        {
            IAsyncEnumerable<CellRow> cells = SweepRows.Cells(sweep.Coordinator, plan, cancellation);
            await JsonOutput.WriteAsync(new { end.Id, end.Computed, end.Reused, end.Failed, Cells = cells }, cancellation);
        }
        else
        {
            await PrintAsync(findings);
            Terminal.Line($"Sweep {end.Id}, {StatusText.Counts(end)}.");
        }

        if (folder is not null)
        {
            Action<string> say = json ? Terminal.Message : Terminal.Line;
            say($"Report: {await WriteAsync(findings, folder)}");
        }

        return end.Failed == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>Writes the report of the cells that are stored, and returns the page's path.</summary>
    /// <param name="folder">Where it goes.</param>
    /// <param name="choice">What the user chooses now, in place of what the experiment chose.</param>
    public async Task<string> ReportAsync(string folder, ReportChoice choice) =>
        await WriteAsync(await FindAsync(new(choice.Eta ?? _notes.Report.Eta, choice.Deltas ?? _notes.Report.Deltas)), folder);

    private async Task<SweepFindings> FindAsync(ReportChoice choice)
    {
        SweepFindings findings = await SweepFindings.ReadAsync(sweep.Coordinator, plan, choice, _notes.Aliases, cancellation);
        foreach (string warning in findings.Warnings)
            Terminal.Warning(warning);

        return findings;
    }

    private Task<string> WriteAsync(SweepFindings findings, string folder) =>
        new SweepReport(sweep.Coordinator, sweep.Grains.Catalogue(), findings).WriteAsync(folder, null, cancellation);

    private async Task PrintAsync(SweepFindings findings)
    {
        if (plan.Cells <= MostCellsPrinted)
        {
            (await CellTable.ReadAsync(sweep.Coordinator, findings, cancellation)).Print();
            Terminal.Line();
        }
        else if (plan.Sheets.Length > 1)
        {
            (string[] headings, IEnumerable<string[]> rows) = findings.WorstCells();
            TextTable table = new(headings);
            foreach (string[] row in rows)
                table.Add(row);

            Terminal.Line("The worst cell of each case:");
            table.Print();
            Terminal.Line();
        }

        Terminal.Paragraph(findings.Verdict);
    }
}
