using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The use cases that read what a sweep has found.</summary>
internal sealed class StoredSweep : StoredJob
{
    private readonly ISweepGrain _coordinator;

    // Set if this process submitted the sweep, and so need not read its plan back.
    private readonly Submission? _submitted;

    internal StoredSweep(string id, JobContext context, Submission? submitted = null)
        : base(JobKind.Sweep, id, context) => (_coordinator, _submitted) = (context.Grains.Sweep(id), submitted);

    /// <summary>The way to its cells and contours, finished or not.</summary>
    public async Task<SweepData> DataAsync(CancellationToken cancellation)
    {
        SweepPlan plan = _submitted?.Plan ?? await _coordinator.GetPlan().WaitAsync(cancellation);
        IReadOnlyList<Sheet> sheets = _submitted?.Sheets ?? await Context.Grains.Parse(plan).WaitAsync(cancellation);
        return new(new(Id, plan.Title, sheets), plan.Notes, _coordinator);
    }

    /// <summary>What its stored cells show, with the optimiser's answers if the experiment asked for any.</summary>
    /// <param name="choice">Where to look closely, in place of what the experiment chose.</param>
    /// <param name="progress">Told how far the optimiser has come.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async Task<SweepResults> ResultsAsync(
        ReportChoice choice, Action<SearchProgress>? progress, CancellationToken cancellation)
    {
        SweepResults results = await CellResultsAsync(choice, cancellation);
        return results is CoverageResults coverages && SearchesOf(results.Data) is { } request
            ? coverages with { Levels = await Optimisation.RunAsync(Context, request, progress, cancellation) }
            : results;
    }

    /// <summary>The searches that the experiment asked for; null if it asked for none.</summary>
    public async Task<OptimizeRequest?> SearchesAsync(CancellationToken cancellation) =>
        SearchesOf(await DataAsync(cancellation));

    public override async Task<string?> HeadlineAsync(JobSummary status, CancellationToken cancellation)
    {
        // The warnings of an unfinished sweep would only repeat its progress.
        SweepResults results = await CellResultsAsync(new(), cancellation);
        return string.Join(' ', [results.Verdict, .. status.State == SweepState.Completed ? results.Warnings : []]);
    }

    public override async Task<ReportPage> ReportAsync(bool maySearch, CancellationToken cancellation) =>
        await (await (maySearch ? ResultsAsync(new(), null, cancellation) : CellResultsAsync(new(), cancellation)))
            .ToPageAsync(cancellation);

    /// <summary>Checks that there is something to export, and warns if the sweep is not finished.</summary>
    public async Task<SweepExport> ExportAsync(bool contours, CancellationToken cancellation)
    {
        SweepData data = await DataAsync(cancellation);
        if ((await StatusAsync(cancellation)).State != SweepState.Completed)
        {
            Context.Notices.Warning("The sweep is not finished, so some results are missing or provisional. "
                + $"{Hint("resume")} goes on with it.");
        }

        return contours && !data.Outline.HasContours
            ? throw new InvalidInputException(
                "This sweep has no contours, which take two values or more of both η and δ. Leave out --contours.")
            : new(data, contours);
    }

    private protected override async Task<CommandText> CommandAsync(CancellationToken cancellation)
    {
        SweepData data = await DataAsync(cancellation);
        return CommandText.Of(data.Outline, SweepNotes.Read(data.Notes));
    }

    private static OptimizeRequest? SearchesOf(SweepData data) =>
        SweepNotes.Read(data.Notes) is { Optimize: { } section } notes
            ? section.RequestFor(data.Outline.Sheets, notes)
            : null;

    private async Task<SweepResults> CellResultsAsync(ReportChoice choice, CancellationToken cancellation)
    {
        SweepData data = await DataAsync(cancellation);
        if (data.HasRisks)
            return Warned(new RiskResults(data, [.. await data.Risks(cancellation).ToArrayAsync(cancellation)]));

        SweepNotes notes = SweepNotes.Read(data.Notes);
        choice = new(choice.Eta ?? notes.Report.Eta, choice.Deltas ?? notes.Report.Deltas, notes.Report.Sigmas);
        return Warned(await CoverageResults.ReadAsync(data, choice, notes.Aliases, cancellation));
    }

    private T Warned<T>(T results)
        where T : SweepResults
    {
        foreach (string warning in results.Warnings)
            Context.Notices.Warning(warning);

        return results;
    }
}
