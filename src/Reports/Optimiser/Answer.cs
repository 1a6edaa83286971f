using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>One of the optimiser's answers, with what it is about.</summary>
/// <param name="Case">The model, the rule and the method.</param>
/// <param name="Model">What the user calls the model.</param>
/// <param name="Optimum">The answer.</param>
internal sealed record Answer(SweepCase Case, string Model, Optimum Optimum)
{
    public ISweptProcedure Rule => Case.Procedure;

    public bool IsExact => Case.IsExact;

    public bool IsWorstCase => Optimum.Delta is null;

    public string Subject => Names.Subject($"{Rule}", Model);

    /// <summary>The rule at the level and δ of the answer; null where the answer is a limit or there is none.</summary>
    public RuleCost? Delivered => Optimum.Delivered;

    /// <summary>The level as it should be typed: rounded up.</summary>
    public string LevelText => Optimum.Level.Value is { } level ? Up(level) : Readable.Nothing;

    /// <summary>The level's confidence interval, rounded outward; empty if it is exact or there is none.</summary>
    public string IntervalText => Optimum.Level switch
    {
        { Value: not null } when IsExact => "",
        { Low: { } low, High: { } high } => $"{Down(low)} to {Up(high)}",
        { Low: { } low } => $"≥ {Down(low)}",
        { High: { } high } => $"≤ {Up(high)}",
        _ => "",
    };

    private int Decimals => IsExact ? 7 : 4;

    /// <summary>A level rounded up, to the digits that the method warrants.</summary>
    public string Up(double level) => RoundedLevel.Up(level, Decimals);

    /// <summary>A simulated figure with its standard error, or an exact one to so many digits.</summary>
    public string Figure(Estimate? estimate, int digits = 5) =>
        estimate is not { } known ? ""
        : IsExact || known.Error == 0 ? Readable.Number(known.Value, digits)
        : Readable.WithError(known);

    /// <summary>A coverage, with its standard error if it has one.</summary>
    public string Coverage(RuleCost? rule) =>
        rule is null ? "" : IsExact ? Readable.Level(rule.Coverage.Value) : Readable.WithError(rule.Coverage);

    private string Down(double level) => RoundedLevel.Down(level, Decimals);
}
