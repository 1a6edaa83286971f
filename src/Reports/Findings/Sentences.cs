using System.Globalization;
using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A sheet's findings in plain words. The sheet must have a cell with an answer.</summary>
internal static class Sentences
{
    /// <summary>Where the rule is worst, and by how much. <paramref name="subject"/> is what to call it.</summary>
    public static string Verdict(SheetFindings sheet, string subject)
    {
        Outcome worst = sheet.Worst!;
        if (sheet.Sheet.Cells == 1)
            return Cell(sheet, worst, subject);

        string opening = char.ToUpperInvariant(subject[0]) + subject[1..];
        if (worst.Kept == PromiseKept.Unclear)
        {
            return $"{opening} may fall short at {worst.Place}: it {Delivers(sheet, worst)}. "
                + $"That is {worst.ErrorsShort:F1} standard errors short, which among so many cells could be chance. "
                + "More replications would tell.";
        }

        if (!worst.FallsShort)
        {
            string scope = sheet.Answered < sheet.Sheet.Cells ? "every cell that has an answer" : "every cell";
            string noise = worst.Shortfall > 0 ? ", to within the error" : "";
            return $"{opening} keeps its promise in {scope}{noise}. At its worst, {worst.Place}, "
                + $"it {Delivers(sheet, worst)}.";
        }

        // The worst cell often lies at a level that nobody asks for.
        Outcome? usual = sheet.LowestAt(0.95) ?? sheet.LowestAt(0.9);
        string aside = usual is { FallsShort: true } && usual.Eta != worst.Eta
            ? $" Asked for {Readable.Percent(usual.Eta)}, it covers as little as {Covers(usual)}, "
                + $"at δ = {Readable.Number(usual.Delta)}."
            : "";
        return $"{opening} is worst at {worst.Place}: it {Delivers(sheet, worst)}.{aside}";
    }

    /// <summary>What one cell delivers, and at what cost.</summary>
    public static string Cell(SheetFindings sheet, Outcome cell, string subject) =>
        $"At {cell.Place}, {subject} {Delivers(sheet, cell)}. It takes {Readable.Number(cell.ExpectedN.Value)} "
        + $"{(sheet.Rule.BatchSize > 1 ? "batches" : "observations")} on average.";

    /// <summary>The rule whose worst case is best or, where all have one rule, the model that it suits best.</summary>
    public static string Contrast(SheetFindings[] worstFirst)
    {
        SheetFindings[] rules = [.. worstFirst.DistinctBy(sheet => sheet.RuleName)];
        (SheetFindings best, string claim) = rules.Length > 1
            ? (rules[^1], $"Of the {rules.Length} rules, {rules[^1].RuleName} does best")
            : (worstFirst[^1], $"Of the {worstFirst.Length} models, it does best on {worstFirst[^1].ModelName}");
        return best.Worst!.FallsShort
            ? $"{claim}: at most {best.Worst.ShortfallText} points short."
            : $"{claim}: nowhere clearly short.";
    }

    private static string Delivers(SheetFindings sheet, Outcome cell) =>
        $"{(sheet.Rule is SelectionRule ? "picks the best" : "covers")} {Covers(cell)} of the time "
        + $"where {Readable.Percent(cell.Eta)} is promised"
        + (cell.FallsShort ? $", {cell.ShortfallText} points short" : "");

    private static string Covers(Outcome cell)
    {
        (double coverage, double error) = (100 * cell.Coverage.Value, 100 * cell.Coverage.Error);
        if (!cell.Performance.IsExact)
            return $"{Readable.WithError(new(coverage, error), errorDigits: 1)}%";

        // Enough decimals to tell it from the promise, and from certainty.
        double gap = Math.Min(100 * Math.Abs(cell.Shortfall), 100 - coverage);
        int decimals = gap > error ? (int)Math.Clamp(Math.Ceiling(-Math.Log10(gap)), 1, 8) : 1;
        return $"{coverage.ToString($"F{decimals}", CultureInfo.InvariantCulture)}%";
    }
}
