namespace Sweep.Statistics;

/// <summary>What <c>check</c> and <c>drive</c> apply for a quantile of replications, as a procedure to sweep.</summary>
/// <param name="P">Which quantile.</param>
/// <param name="Relative">Whether δ is a fraction of the true value.</param>
/// <param name="Interval">Whether the claim is the precision, or the interval that is quoted.</param>
internal sealed record QuantileRule(double P, bool Relative, IntervalKind Interval) : ISweptProcedure
{
    public const string Name = "order-statistics";

    // Raise it with any change to a result of QuantileProgress, so that stored cells are computed again.
    private const int Version = 2;

    public string Identity => $"{this};v{Version}";

    public double? Quantile => P;

    public long EarliestStop => QuantileProgress.FirstCheck;

    // Sixteen runs keep their values, which at this length is half a gigabyte.
    public int MaxLength => 4_000_000;

    public int CellsPerPass => 1;

    public double SecondsPerValue => 2e-7;

    public static QuantileRule Read(NamedSettings given) => new(
        Require.Level(given.Number("quantile", 0.5), "quantile"),
        given.Choice("relative", "false", "true") == 1,
        (IntervalKind?)given.Choice("interval", "delta", "halfwidth") ?? IntervalKind.Delta);

    /// <summary>
    /// Reads a rule for a mean. With a quantile among its settings it gives way to this one, as in <c>check</c>.
    /// </summary>
    public static ISweptProcedure OrMean(NamedSettings given)
    {
        StoppingRule rule = RuleText.Read(given);
        if (given.Text("quantile") is null)
            return rule;

        return $"{rule with { Relative = false, Interval = IntervalKind.Delta }}".Contains(':')
            ? throw new InvalidInputException(
                $"A quantile has a rule of its own, {Name}, whose only other settings are relative and interval. "
                + $"Leave out those of {rule}.")
            : Read(given);
    }

    public IProcedureRun Start(RulePoint point) =>
        new StudyRun(StoppingRule.Guarded with { Relative = Relative, Interval = Interval }, point, P);

    public void RequireSuits(Model model) => model.RequireTruth(P, Relative);

    public override string ToString() =>
        $"{Name}:quantile={NumberText.Exact(P)}{(Relative ? ",relative=true" : "")}"
        + (Interval == IntervalKind.HalfWidth ? ",interval=halfwidth" : "");
}
