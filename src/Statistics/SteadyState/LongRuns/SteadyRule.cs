namespace Sweep.Statistics;

/// <summary>A <see cref="LongRun"/> as a procedure to sweep: what <c>steady</c> applies, on a model's paths.</summary>
/// <param name="Relative">Whether δ is a fraction of the true value.</param>
/// <param name="Quantile">The quantile to estimate; null for the mean.</param>
/// <param name="Interval">Whether the claim is the precision, or the interval that is quoted.</param>
/// <param name="Length">The outputs of a run that has no precision and so a fixed length; null to stop at δ.</param>
internal sealed record SteadyRule(bool Relative, double? Quantile, IntervalKind Interval, int? Length) : ISweptProcedure
{
    public const string Name = "steady";

    // Raise it with any change to a result of LongRun, so that stored cells are computed again.
    private const int Version = 1;

    // Sixteen paths are kept at once for a quantile, which is then a gigabyte.
    private const int MaxQuantileLength = 8_000_000;

    public string Identity => $"{this};v{Version}";

    public long EarliestStop => Length ?? LongRun.MinOutputs;

    public int MaxLength => Quantile is null ? int.MaxValue : MaxQuantileLength;

    public int CellsPerPass => Quantile is null ? 16 : 1;

    public double SecondsPerValue => Quantile is null ? 1e-9 : 4e-8;

    // Its checks, whose number grows only with the logarithm of its length.
    public double SecondsPerRun => 6e-5;

    public static SteadyRule Read(NamedSettings given)
    {
        int? length = given.Whole("length", 2, SimulationBudget.MaxObservationsLimit);
        return new(
            given.Choice("relative", "false", "true") == 1,
            given.Number("quantile") is { } share ? Require.Level(share, "quantile") : null,
            (IntervalKind?)given.Choice("interval", "delta", "halfwidth") ?? DefaultInterval(length),
            length);
    }

    public IProcedureRun Start(RulePoint point) => new Run(this, point);

    public override string ToString()
    {
        string?[] settings =
        [
            Relative ? "relative=true" : null,
            Quantile is { } share ? $"quantile={NumberText.Exact(share)}" : null,
            Length is { } length ? $"length={NumberText.Exact(length)}" : null,
            Interval != DefaultInterval(Length) ? $"interval={$"{Interval}".ToLowerInvariant()}" : null,
        ];
        return $"{Name}:{string.Join(',', settings.OfType<string>())}".TrimEnd(':');
    }

    double ISweptProcedure.TypicalLength(Model model, RulePoint point) =>
        Length ?? EarliestStop + (1.5 * Math.Pow(
            PathLength.Z(point.Eta) * ((ISweptProcedure)this).Spread(model) / point.Delta, 2));

    // A run of fixed length promises no δ, so its interval is scored.
    private static IntervalKind DefaultInterval(int? length) =>
        length is null ? IntervalKind.Delta : IntervalKind.HalfWidth;

    private sealed class Run : IProcedureRun
    {
        private readonly SteadyRule _rule;
        private readonly Precision _precision;
        private readonly LongRun _run;

        public Run(SteadyRule rule, RulePoint point)
        {
            (_rule, _precision) = (rule, new(point.Delta, rule.Relative));
            _run = new(new()
            {
                Confidence = point.Eta,
                Precision = rule.Length is null ? _precision : null,
                Quantile = rule.Quantile,
            });
        }

        public Claim Claim
        {
            get
            {
                LongRunResult result = _run.AtStop ?? _run.Result();
                return _rule.Interval == IntervalKind.Delta
                    ? Claim.Within(result.Estimate, _precision, _rule.Quantile)
                    : Claim.Between(result.Low, result.High, _rule.Quantile);
            }
        }

        public bool Add(ReadOnlySpan<double> observation) => AddUntilStop(observation, 1) is not null;

        public int? AddUntilStop(ReadOnlySpan<double> observations, int width)
        {
            long left = (_rule.Length ?? long.MaxValue) - _run.Count;
            int taken = _run.AddUntilStop(observations[..(int)Math.Min(observations.Length, left)]);
            return taken == left || _run.AtStop is not null ? taken : null;
        }
    }
}
