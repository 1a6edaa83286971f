namespace Sweep.Statistics;

/// <summary>
/// A measure whose quantile is wanted. The estimate is the sample quantile, and the precision is met when both ends of
/// the order-statistic interval lie within it of the estimate. That needs no assumption about the distribution.
/// </summary>
internal sealed class QuantileProgress : IMeasureProgress
{
    public const int FirstCheck = 20;

    // Where values tie, the interval can shrink to a point on the wrong side of a jump, and a check at every n would
    // catch it there. This much smaller a tail allows for all the checks up to ten thousand.
    private const double TiedTailShare = 1.0 / 25;

    // The interval narrows in jumps, and a rule tends to stop just after one. It is widened by about half a jump.
    private const double StopAllowance = 0.3;

    private readonly Measure _measure;
    private readonly double _p;
    private readonly StoppingRule _rule;
    private readonly MeasureProgress _moments;
    private readonly OrderWindow _values = new();
    private readonly (BinomialRank Low, BinomialRank High) _plain;
    private readonly (BinomialRank Low, BinomialRank High) _tied;
    private bool _met;
    private long? _metAt;

    public QuantileProgress(Measure measure, double level)
    {
        (_measure, _p) = (measure, Require.Level(measure.Quantile!.Value, "quantile"));
        _rule = StoppingRule.Guarded.For(measure);
        _moments = new(new(measure.Name), level, StoppingRule.Textbook);
        double tail = (1 - level) / 2;
        _plain = (new(_p, tail), new(1 - _p, tail));
        _tied = (new(_p, tail * TiedTailShare), new(1 - _p, tail * TiedTailShare));
    }

    public string Name => _measure.Name;

    public bool HasPrecision => _measure.Precision is not null;

    public bool HoldsBack => HasPrecision && !(_met && _values.Count >= FirstCheck);

    public void Add(double value)
    {
        _moments.Add(value);
        _values.Add(value);
        _plain.Low.Step();
        _plain.High.Step();
        _tied.Low.Step();
        _tied.High.Step();
        if (!HasPrecision)
            return;

        (double estimate, double reach, _) = Interval();
        _met = reach <= Allowed(estimate) && !_moments.IsConstant;
        if (!HoldsBack)
            _metAt ??= _values.Count;
    }

    public MeasureResult Result(long replications)
    {
        MeasureResult moments = _moments.Result(replications);
        (double estimate, double reach, bool tied) = _values.Count == 0 ? (double.NaN, double.NaN, false) : Interval();
        bool unbounded = double.IsPositiveInfinity(reach);
        Cautions ofQuantile = unbounded ? Cautions.TooFewForQuantile : tied ? Cautions.Ties : Cautions.None;

        // The interval to quote reaches equally far on both sides, since the order statistics alone cover too seldom at
        // a stop. It ends at the least and the greatest value, which lie outside those statistics.
        (double least, double greatest) =
            unbounded ? (double.NegativeInfinity, double.PositiveInfinity) : _values.Range;
        return moments with
        {
            Measure = _measure,
            OfQuantile = (estimate, Math.Max(least, estimate - reach), Math.Min(greatest, estimate + reach), reach),
            Met = HasPrecision ? _met : null,
            MetAt = _metAt,
            MoreNeeded = !HasPrecision ? null : !HoldsBack ? 0 : MoreNeeded(estimate, reach, tied, replications),
            Cautions = _moments.IsConstant ? moments.Cautions : ofQuantile | (moments.Cautions & Cautions.Correlated),
        };
    }

    private double Allowed(double estimate) => _rule.MaxHalfWidth(_measure.Precision!.Value, estimate);

    // The sample quantile, and its distance from the farther end of the order-statistic interval.
    private (double Estimate, double Reach, bool Tied) Interval()
    {
        int n = _values.Count, rank = SampleQuantile.Rank(_p, n);
        _values.Hold(Math.Clamp(_tied.Low.Rank, 1, rank), Math.Clamp(n + 1 - _tied.High.Rank, rank, n));
        double estimate = _values.At(rank);
        (int low, int high) = (_plain.Low.Rank, n + 1 - _plain.High.Rank);

        // Ties matter once the estimate fills half of one side of the interval.
        bool Ties(int end) =>
            end >= 1 && end <= n && Math.Abs(end - rank) > 1 && _values.At(rank + ((end - rank) / 2)) == estimate;
        bool tied = Ties(low) || Ties(high);
        if (tied)
            (low, high) = (_tied.Low.Rank, n + 1 - _tied.High.Rank);

        double widening = tied ? 1 : 1 + (StopAllowance / Math.Sqrt(n * _p * (1 - _p)));
        return low < 1 || high > n
            ? (estimate, double.PositiveInfinity, tied)
            : (estimate, widening * Math.Max(estimate - _values.At(low), _values.At(high) - estimate), tied);
    }

    // An interval shrinks as 1/√n, but between tied values it moves in jumps that cannot be foreseen.
    private long? MoreNeeded(double estimate, double reach, bool tied, long replications)
    {
        (BinomialRank low, BinomialRank high) = tied ? _tied : _plain;
        double n = _values.Count;
        double needed = double.IsPositiveInfinity(reach) ? Math.Max(low.MinCount, high.MinCount)
            : _met ? FirstCheck
            : tied ? double.NaN
            : n * Math.Pow(reach / Allowed(estimate), 2);
        return needed < 1e12 && !_moments.IsConstant
            ? (long)Math.Ceiling(Math.Max(1, Math.Max(needed, FirstCheck) - n) * (replications / n))
            : null;
    }
}
