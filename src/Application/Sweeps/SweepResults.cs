using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What the stored cells of a sweep show.</summary>
internal abstract record SweepResults(SweepData Data)
{
    /// <summary>The finding, in a sentence or two.</summary>
    public abstract string Verdict { get; }

    /// <summary>The cells that the verdict does not cover, and why.</summary>
    public abstract IEnumerable<string> Warnings { get; }

    /// <summary>The JSON result of the run that ended with these counts.</summary>
    public abstract object ToJson(JobSummary end, CancellationToken cancellation);

    /// <summary>Its report.</summary>
    public abstract Task<ReportPage> ToPageAsync(CancellationToken cancellation);

    /// <summary>Writes the page, its figures and its data, and returns the page's path.</summary>
    public abstract Task<string> WriteReportAsync(string folder, CancellationToken cancellation);
}

/// <summary>What a sweep of risks shows.</summary>
internal sealed record RiskResults(SweepData Data, RiskRow[] Rows) : SweepResults(Data)
{
    public RiskReport Report { get; } = new(Data.Outline, Rows);

    public override string Verdict => Report.Verdict;

    public override IEnumerable<string> Warnings => Report.Warnings;

    public override Task<ReportPage> ToPageAsync(CancellationToken cancellation) => Task.FromResult(Report.ToPage());

    public override object ToJson(JobSummary end, CancellationToken cancellation) =>
        new RiskJson(end.Id, end.Computed, end.Reused, end.Failed, Rows);

    public override async Task<string> WriteReportAsync(string folder, CancellationToken cancellation)
    {
        ReportPage page = Report.ToPage();
        await page.SaveRowsAsync(folder, SweepReport.CellsFile, Rows.ToAsyncEnumerable(), cancellation);
        return page.Save(folder);
    }
}

/// <summary>What a sweep over η and δ shows.</summary>
internal sealed record CoverageResults(SweepData Data, SweepFindings Findings) : SweepResults(Data)
{
    /// <summary>The optimiser's answers, if the experiment asked for any.</summary>
    public Optimisation? Levels { get; init; }

    public override string Verdict => Findings.Verdict;

    public override IEnumerable<string> Warnings => Findings.Warnings;

    public override object ToJson(JobSummary end, CancellationToken cancellation) =>
        new CoverageJson(end.Id, end.Computed, end.Reused, end.Failed, Data.Coverages(cancellation), Levels?.ToJson());

    public override async Task<ReportPage> ToPageAsync(CancellationToken cancellation)
    {
        List<SheetDetail> details = [];
        foreach (SheetFindings sheet in Findings.Sheets.Where(sheet => sheet is { InDetail: true, Worst: not null }))
        {
            SheetContours contours = await Data.ContoursAsync(sheet.Index, cancellation);
            details.Add(new(sheet, contours, new CloseLooks(sheet, cancellation).Compute()));
        }

        return SweepReport.Of(Findings, details, Levels?.Answers ?? []);
    }

    public override async Task<string> WriteReportAsync(string folder, CancellationToken cancellation)
    {
        ReportPage page = await ToPageAsync(cancellation);
        await page.SaveRowsAsync(folder, SweepReport.CellsFile, Data.Coverages(cancellation), cancellation);
        if (Data.Outline.HasContours)
            await page.SaveRowsAsync(folder, SweepReport.ContoursFile, Data.ContourPoints(cancellation), cancellation);

        return page.Save(folder);
    }

    /// <summary>
    /// Reads every cell once. <paramref name="aliases"/> are the user's names for models whose text is a hash.
    /// </summary>
    internal static async Task<CoverageResults> ReadAsync(
        SweepData data,
        ReportChoice choice,
        IReadOnlyDictionary<string, string> aliases,
        CancellationToken cancellation)
    {
        SweepFindings findings = new(data.Outline, choice, aliases);
        foreach (SheetFindings sheet in findings.Sheets)
        {
            await foreach (SheetCell cell in data.Cells(sheet.Index, cancellation))
                sheet.Add(cell);
        }

        return new(data, findings);
    }
}
