namespace Sweep.Statistics;

/// <summary>A measure whose mean is wanted: its moments, and how far its rule has got.</summary>
internal sealed class MeasureProgress : IMeasureProgress
{
    private readonly Measure _measure;
    private readonly double _level;
    private readonly double _z;
    private readonly StoppingRule _rule;
    private readonly RulePoint? _point;
    private readonly RuleProgress _progress;
    private readonly RunningMoments _moments = new();
    private readonly SerialCorrelation _correlation = new();
    private RunningMoments _batch = new();
    private bool _met;
    private long? _metAt;
    private long? _heldSince;

    public MeasureProgress(Measure measure, double level, StoppingRule rule)
    {
        (_measure, _level, _z) = (measure, level, CriticalValues.For(level).Z);
        _rule = rule.For(measure);
        _point = measure.Precision is { } precision ? new(level, precision.Value) : null;
        _progress = new(_rule);
    }

    public string Name => _measure.Name;

    public bool HasPrecision => _point is not null;

    public bool HoldsBack => HasPrecision && !(_met && _progress.Stopped);

    public bool IsConstant => _moments.IsConstant;

    public void Add(double value)
    {
        if (_rule.BatchSize == 1)
        {
            Observe(value);
            return;
        }

        _batch.Add(value);
        if (_batch.Count == _rule.BatchSize)
        {
            Observe(_batch.Mean);
            _batch = new();
        }
    }

    public MeasureResult Result(long replications)
    {
        double correlation = _correlation.Of(_moments);
        return new(_measure)
        {
            Level = _level,
            N = _moments.Count,
            Mean = _moments.Mean,
            StandardDeviation = _moments.StandardDeviation,
            HalfWidth = HalfWidth.Student(_moments, _level),
            GuardedHalfWidth = _rule.IsGuarded ? HalfWidth.Of(_rule, _moments, _level) : null,
            Met = HasPrecision ? _met : null,
            MetAt = _metAt,
            MoreNeeded = MoreNeeded(replications),
            Cautions = CautionsFor(correlation),
            Skewness = _moments.Skewness,
            Correlation = correlation,
            HeldSince = _heldSince,
        };
    }

    private void Observe(double observation)
    {
        _moments.Add(observation);
        _correlation.Add(observation);
        if (_point is null)
            return;

        _met = !IsFarOff(_point.Delta) && _rule.IsMet(_moments, _point);
        if (!_rule.IsCheck(_moments.Count))
            return;

        // Later data have shown that the rule stopped by luck.
        if (_progress.Stopped && !_met)
            _progress.Reset();

        _progress.Record(_moments.Count, _met);
        _metAt ??= _progress.MetAt;
        _heldSince = _met ? _heldSince ?? _moments.Count : null;
    }

    // A quick test that spares computing Student's quantile: no rule's half-width is below z·S/√n.
    private bool IsFarOff(double delta) =>
        _z / Math.Sqrt(_moments.Count) * _moments.StandardDeviation
        > 1.000001 * _rule.MaxHalfWidth(delta, _moments.Mean);

    private long? MoreNeeded(long replications)
    {
        if (!HoldsBack)
            return HasPrecision ? 0 : null;
        if (Forecast.StopsAt(_rule, _point!, _moments, _met ? _heldSince : null) is not { } stop)
            return null;

        double values = (_moments.Count * _rule.BatchSize) + _batch.Count;
        return (long)Math.Ceiling((((double)stop * _rule.BatchSize) - values) * (replications / values));
    }

    // For normal data the skewness has a variance of about 6/n, and von Neumann's correlation one of (n − 2)/(n² − 1).
    private Cautions CautionsFor(double correlation)
    {
        double n = _moments.Count;
        if (_moments.IsConstant)
            return n > 1 ? Cautions.Constant : Cautions.None;

        bool nearZero = _rule.Relative && Math.Abs(_moments.Mean) <= 2.5 / Math.Sqrt(n) * _moments.StandardDeviation;
        bool skewed = Math.Abs(_moments.Skewness) > Math.Max(1, 2 * Math.Sqrt(6 / n));
        bool correlated = Math.Abs(correlation) > Math.Max(0.05, 3 * Math.Sqrt((n - 2) / ((n * n) - 1)));
        return (nearZero ? Cautions.MeanNearZero : 0)
            | (skewed ? Cautions.Skewed : 0)
            | (correlated ? Cautions.Correlated : 0);
    }
}
