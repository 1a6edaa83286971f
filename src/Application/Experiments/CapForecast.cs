using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>Foresees simulated cells whose paths will reach the cap, and so take long only to give no answer.</summary>
internal static class CapForecast
{
    /// <summary>The warning for a sheet's dearest corner; null if its paths should end in time.</summary>
    public static string? Warning(Sheet sheet)
    {
        (Model model, ISweptProcedure procedure, SimulationBudget? budget) = sheet.Case;
        RulePoint corner = sheet.Dearest;
        return corner.HasEtaAndDelta && budget?.MaxObservations is { } cap
            && procedure.TypicalLength(model, corner) > cap
            ? $"At η = {Readable.Level(corner.Eta)}, δ = {Readable.Number(corner.Delta)}, paths of {model} are likely "
                + $"to reach the cap of {NumberText.Count(cap)} observations, which leaves a cell with no answer. "
                + "Give a larger --delta, or raise --max-observations."
            : null;
    }
}
