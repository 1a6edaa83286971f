using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A cell that has an answer: finished, with no capped path.</summary>
internal sealed record Outcome(double Eta, double Delta, RulePerformance Performance)
{
    public Estimate Coverage => Performance.Coverage;

    public Estimate ExpectedN => Performance.ExpectedN;

    /// <summary>How far the coverage is below the nominal level; negative if it is above.</summary>
    public double Shortfall => Eta - Coverage.Value;

    /// <summary>Whether it keeps its nominal level, allowing for the number of cells in its sweep.</summary>
    public PromiseKept Kept { get; init; }

    /// <summary>Whether the shortfall is more than error could explain.</summary>
    public bool FallsShort => Kept == PromiseKept.No;

    /// <summary>The shortfall in standard errors.</summary>
    public double ErrorsShort => Shortfall / Coverage.Error;

    /// <summary>
    /// Orders cells from best to worst. A clear shortfall outranks a larger one that may be noise, and among unclear
    /// ones the worst is the least likely to be chance.
    /// </summary>
    public (PromiseKept, double) Severity => (Kept, Kept == PromiseKept.Unclear ? ErrorsShort : Shortfall);

    public string Place => $"η = {Readable.Level(Eta)}, δ = {Readable.Number(Delta)}";

    public string CoverageText => Performance.IsExact ? $"{Coverage.Value:F6}" : Readable.WithError(Coverage);

    public string ExpectedNText => Performance.IsExact ? $"{ExpectedN.Value:N2}" : Readable.WithError(ExpectedN);

    public string SdNText => $"{Performance.SdN:N2}";

    /// <summary>The shortfall in percentage points.</summary>
    public string ShortfallText =>
        Math.Abs(Shortfall) < 0.001 ? Readable.Number(100 * Shortfall, 2) : $"{100 * Shortfall:F1}";

    /// <summary>The outputs that a batching rule uses; nothing for any other rule.</summary>
    public string OutputsText(ISweptProcedure rule) =>
        rule.BatchSize > 1 ? $"{ExpectedN.Value * rule.BatchSize:N1}" : "";
}
