using Sweep.Grains;
using Sweep.Reports;

namespace Sweep.Client;

/// <summary>What a sweep of risks has found, as a table, as JSON and as a report.</summary>
internal sealed class RiskOutcome(StoredSweep sweep, SweepPlan plan, CancellationToken cancellation) : IOutcome
{
    public async Task<int> CompleteAsync(string? folder, bool json)
    {
        SweepStatus end = await sweep.CompleteAsync(cancellation);
        (RiskRow[] rows, RiskReport report) = await ReadAsync();
        if (json)
        {
            await JsonOutput.WriteAsync(new { end.Id, end.Computed, end.Reused, end.Failed, Cells = rows }, cancellation);
        }
        else
        {
            TextTable.Print(RiskReport.Headings, report.Table);
            Terminal.Line();
            Terminal.Paragraph(report.Verdict);
        }

        return StatusText.Conclude(end, folder is null ? null : await report.WriteAsync(folder, cancellation), json);
    }

    public async Task<string> ReportAsync(string folder, ReportChoice choice) =>
        await (await ReadAsync()).Report.WriteAsync(folder, cancellation);

    private async Task<(RiskRow[] Rows, RiskReport Report)> ReadAsync()
    {
        RiskRow[] rows = await SweepRows.Risks(sweep.Coordinator, plan, cancellation).ToArrayAsync(cancellation);
        RiskReport report = new(plan, rows);
        foreach (string warning in report.Warnings)
            Terminal.Warning(warning);

        return (rows, report);
    }
}
