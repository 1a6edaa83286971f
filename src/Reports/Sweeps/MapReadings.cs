using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// What pointing at a map reads off: each cell's figures, already as text, for <c>pointing.js</c> to show.
/// </summary>
internal sealed class MapReadings(SheetFindings sheet, SheetContours map)
{
    // A simulated coverage counts as reaching a level only if it is this many standard errors above it.
    private const double Margin = 2;

    // The encoder escapes <, > and &, so the text is safe within a script element.
    private static readonly JsonSerializerOptions Json =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public string Id => $"map-{sheet.Index + 1}";

    public double[] Etas => map.Etas;

    public double[] Deltas => map.Deltas;

    public string ToJson()
    {
        Outcome?[][] columns = [.. Deltas.Select(delta => Array.ConvertAll(Etas, eta => sheet.At(eta, delta)))];
        return JsonSerializer.Serialize(
            new
            {
                Etas,
                Deltas,
                EtaTexts = Etas.Select(Readable.Level),
                DeltaTexts = Deltas.Select(delta => Readable.Number(delta)),
                ErrorNote =
                    sheet.IsExact ? "Exact; ± bounds the numerical error." : "Simulated; ± is one standard error.",
                Columns = columns.Select(column => column.Select(cell => Reading(cell, column))),
            },
            Json);
    }

    private object?[]? Reading(Outcome? cell, Outcome?[] column) => cell is null ? null :
    [
        Text(cell.Coverage, cell.CoverageText), Text(cell.ExpectedN, cell.ExpectedNText), Delivering(column, cell.Eta),
    ];

    // An exact figure is shown rounded, and the error beside it takes that in.
    private string Text(Estimate estimate, string rounded)
    {
        if (!sheet.IsExact)
            return rounded;

        double lastDigit = Math.Pow(10, rounded.IndexOf('.') + 1 - rounded.Length);
        return $"{rounded} ± {Readable.Number(lastDigit * Math.Ceiling((estimate.Error / lastDigit) + 0.5), 2)}";
    }

    // The row from which every level of the grid covers at least the target; null if even the highest does not.
    private int? Delivering(Outcome?[] column, double target)
    {
        double margin = sheet.IsExact ? 1 : Margin;
        int row = Array.FindLastIndex(
            column, cell => cell is null || cell.Coverage.Value - (margin * cell.Coverage.Error) < target) + 1;
        return row < column.Length ? row : null;
    }
}
