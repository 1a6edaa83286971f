using System.Runtime.CompilerServices;
using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>A stored sweep's cells and contours. They are fetched a page at a time, as they are read.</summary>
internal sealed class SweepData
{
    private readonly ISweepGrain _coordinator;

    internal SweepData(SweepOutline outline, string? notes, ISweepGrain coordinator) =>
        (Outline, Notes, _coordinator) = (outline, notes, coordinator);

    public SweepOutline Outline { get; }

    public bool HasRisks => Outline.Sheets[0].Case.HasRisk;

    /// <summary>The text of its <see cref="SweepNotes"/>.</summary>
    internal string? Notes { get; }

    private Dictionary<string, string> Aliases => field ??= SweepNotes.Read(Notes).Aliases;

    public IAsyncEnumerable<SheetCell> Cells(int sheet, CancellationToken cancellation, long first = 0) =>
        _coordinator.ReadCells(sheet, first, cancellation).Select(cell => cell.On(Outline.Sheets[sheet].Case));

    /// <summary>What the cells of a sheet's map show. Of a large sheet they are a sample.</summary>
    /// <param name="sheet">The sheet's number, from 0.</param>
    /// <param name="eta">The level to look at closely; null for the usual one.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public async Task<SheetFindings> MapAsync(int sheet, double? eta, CancellationToken cancellation)
    {
        SheetFindings found = new SweepFindings(Outline, new(eta), Aliases, sheet).Sheets[sheet];
        foreach (Cell cell in await _coordinator.GetMapCells(sheet).WaitAsync(cancellation))
            found.Add(cell.On(found.Sheet.Case));

        return found;
    }

    /// <summary>Each sheet's rule and model, in prose.</summary>
    public IEnumerable<string> Subjects() => Outline.Sheets.Select(
        sheet => Names.Subject(
            $"{sheet.Case.Procedure}", Aliases.GetValueOrDefault($"{sheet.Case.Model}", $"{sheet.Case.Model}")));

    public async Task<SheetContours> ContoursAsync(int sheet, CancellationToken cancellation) =>
        (await _coordinator.GetContours(sheet).WaitAsync(cancellation)).ToContours();

    public IAsyncEnumerable<CellRow> Coverages(CancellationToken cancellation, CellRange? range = null) =>
        Rows((labels, cell) => new CellRow(labels, cell), range ?? CellRange.All, cancellation);

    public IAsyncEnumerable<RiskRow> Risks(CancellationToken cancellation, CellRange? range = null) =>
        Rows((labels, cell) => new RiskRow(labels, cell), range ?? CellRange.All, cancellation);

    public async IAsyncEnumerable<ContourRow> ContourPoints([EnumeratorCancellation] CancellationToken cancellation)
    {
        long number = 0;
        foreach ((int index, Sheet sheet) in Outline.Sheets.Index())
        {
            CaseLabels labels = new(sheet.Case);
            foreach (ContourLine line in (await ContoursAsync(index, cancellation)).Lines)
            {
                foreach (ContourRow row in ContourRow.Of(labels, line, ++number))
                    yield return row;
            }
        }
    }

    private async IAsyncEnumerable<TRow> Rows<TRow>(
        Func<CaseLabels, SheetCell, TRow> row, CellRange range, [EnumeratorCancellation] CancellationToken cancellation)
    {
        (long skip, long left) = range;
        foreach ((int index, Sheet sheet) in Outline.Sheets.Index())
        {
            long count = Math.Clamp(sheet.Cells - skip, 0, left);
            CaseLabels labels = new(sheet.Case);
            await foreach (SheetCell cell in Cells(index, cancellation, skip).Take((int)count))
                yield return row(labels, cell);

            (skip, left) = (Math.Max(0, skip - sheet.Cells), left - count);
        }
    }
}
