namespace Sweep.Statistics;

/// <summary>
/// A <see cref="StoppingRule"/> as a run of a procedure. It decides with the <see cref="Study"/> that <c>check</c> and
/// <c>drive</c> use, so several measures share α as they do there. Each is asked for the precision δ.
/// </summary>
internal sealed class StudyRun(StoppingRule rule, RulePoint point, double? quantile = null) : IProcedureRun
{
    private readonly Precision _precision = new(point.Delta, rule.Relative);
    private Study? _study;

    public Claim Claim => Claim.All(_study!.Results().Select(result => rule.Interval == IntervalKind.Delta
        ? Claim.Within(result.Estimate, _precision, quantile)
        : Claim.Between(result.Low, result.High, quantile)));

    public bool Add(ReadOnlySpan<double> observation)
    {
        _study ??= new(
            Enumerable.Repeat(new Measure("value", _precision) { Quantile = quantile }, observation.Length),
            point.Eta,
            rule);
        _study.Add(observation);
        return _study.CanStop;
    }

    public long Cost(long observations) => observations / rule.BatchSize;
}
