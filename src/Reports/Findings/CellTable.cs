using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The cells of a small sweep, one to a line.</summary>
internal static class CellTable
{
    public static string[] Headings { get; } =
        ["Model", "Rule", "η", "δ", "Coverage", "Ek*", "SD of k*", "Outputs", "Method"];

    public static string[] Row(SheetFindings sheet, SheetCell cell) =>
    [
        sheet.ModelName, sheet.RuleName, Readable.Level(cell.Point.Eta), Readable.Number(cell.Point.Delta),
        .. Result(cell, sheet),
    ];

    private static string[] Result(SheetCell cell, SheetFindings sheet)
    {
        if (cell.Performance is not { } result)
            return [Readable.Nothing, Readable.Nothing, Readable.Nothing, "", "failed"];

        string paths = NumberText.Count(result.Replications, "path");
        if (result.Capped > 0)
        {
            return
            [
                $"≥ {Readable.Number(result.Coverage.Value)}", $"≥ {Readable.Number(result.ExpectedN.Value)}",
                Readable.Nothing, "", $"{NumberText.Count(result.Capped)} of {paths} capped",
            ];
        }

        Outcome outcome = new(cell.Point.Eta, cell.Point.Delta, result);
        string method = result.IsExact ? $"exact, ± {Readable.Number(result.Coverage.Error, 1)}" : paths;
        return [outcome.CoverageText, outcome.ExpectedNText, outcome.SdNText, outcome.OutputsText(sheet.Rule), method];
    }
}
