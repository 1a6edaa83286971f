using Sweep.Grains;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The cells of a small sweep, one to a line.</summary>
internal static class CellTable
{
    public static async Task<TextTable> ReadAsync(
        ISweepGrain sweep, SweepFindings findings, CancellationToken cancellation)
    {
        TextTable table = new("Model", "Rule", "η", "δ", "Coverage", "Ek*", "SD of k*", "Outputs", "Method");
        foreach ((int index, SheetFindings sheet) in findings.Sheets.Index())
        {
            await foreach (Cell cell in sweep.ReadCells(index, cancellation))
            {
                string[] place = [Readable.Level(cell.Eta), Readable.Number(cell.Delta)];
                table.Add([sheet.ModelName, sheet.RuleName, .. place, .. Result(cell, sheet)]);
            }
        }

        return table;
    }

    private static string[] Result(Cell cell, SheetFindings sheet)
    {
        if (cell.Performance is not { } result)
            return [Readable.Nothing, Readable.Nothing, Readable.Nothing, "", "failed"];

        string paths = Readable.Count(result.Replications, "path");
        if (result.Capped > 0)
        {
            return
            [
                $"≥ {Readable.Number(result.Coverage.Value)}", $"≥ {Readable.Number(result.ExpectedN.Value)}",
                Readable.Nothing, "", $"{NumberText.Count(result.Capped)} of {paths} capped",
            ];
        }

        Outcome outcome = new(cell.Eta, cell.Delta, result);
        string method = result.IsExact ? $"exact, ± {Readable.Number(result.Coverage.Error, 1)}" : paths;
        return [outcome.CoverageText, outcome.ExpectedNText, outcome.SdNText, outcome.OutputsText(sheet.Rule), method];
    }
}
