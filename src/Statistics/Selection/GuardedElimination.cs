using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// The selection that <c>check</c> and <c>drive</c> apply, and that the rule <c>best</c> sweeps. It has Kim and
/// Nelson's boundary, but updates each pair's variance at every run, widens it by <see cref="SkewGuard"/>, and never
/// trusts a variance of 0.
/// </summary>
internal sealed class GuardedElimination : Elimination
{
    public const int DefaultFirstCheck = 20;

    // The boundary is made for a lead of one margin, and is slow to drop a noisy scenario that is far behind. A second
    // test drops that one, at this fraction of the pair's chance of error.
    private const double FarBehindShare = 0.025;

    // Differences that vary by less than this share of the values are constant but for rounding.
    private const double Rounding = 1e-13;

    private readonly int _firstCheck;
    private readonly double _chance;
    private readonly Moments[] _own;
    private readonly SkewGuard.Shape[] _shapes;
    private readonly (double Low, double High)[] _ranges;
    private (double Runs, double Near, double Far) _bounds;
    private double? _fallbackRange;

    /// <param name="scenarios">From 2 to <see cref="Elimination.MaxScenarios"/>.</param>
    /// <param name="goal">Which end is better.</param>
    /// <param name="point">The chance of a right choice, and the margin.</param>
    /// <param name="firstCheck">The fewest runs on which a scenario is dropped.</param>
    public GuardedElimination(int scenarios, BestGoal goal, RulePoint point, int firstCheck = DefaultFirstCheck)
        : base(scenarios, goal, point.Delta)
    {
        // Bonferroni's bound would divide by k − 1, which for two scenarios leaves no room for any approximation.
        (_firstCheck, _chance) = (firstCheck, (1 - point.Eta) / (scenarios - 0.5));
        (_own, _shapes) = (new Moments[scenarios], new SkewGuard.Shape[scenarios]);
        _ranges = [.. Enumerable.Repeat((double.PositiveInfinity, double.NegativeInfinity), scenarios)];
    }

    /// <summary>
    /// About how many more runs of each contender would leave one, if means and spreads stay as they are; null if there
    /// is no telling.
    /// </summary>
    public long? MoreNeeded()
    {
        int leader = Contenders.MaxBy(each => _own[each].Count > 0 ? _own[each].Mean : double.NegativeInfinity);
        long?[] needs = [0, .. Contenders.Where(each => each != leader).Select(each => MoreNeeded(leader, each))];
        return needs.Contains(null) ? null : needs.Max();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Observe(ReadOnlySpan<int> scenarios, ReadOnlySpan<double> values)
    {
        double meanVariance = 0;
        for (int i = 0; i < scenarios.Length; i++)
        {
            int scenario = scenarios[i];
            _own[scenario].Add(values[i]);
            (double low, double high) = _ranges[scenario];
            _ranges[scenario] = (Math.Min(low, values[i]), Math.Max(high, values[i]));
            meanVariance += _own[scenario].Variance / scenarios.Length;
        }

        _fallbackRange = null;
        foreach (int scenario in scenarios)
        {
            ref Moments own = ref _own[scenario];
            _shapes[scenario] = new(own.Variance, SkewGuard.RaisedVariance(own, meanVariance), own.Skewness);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Separates(int front, int trailer, in Moments differences) =>
        SeparatesAt(differences.Count, front, trailer, differences);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SeparatesAt(double runs, int front, int trailer, in Moments differences)
    {
        if (runs < _firstCheck)
            return false;

        if (_bounds.Runs != runs)
            _bounds = (runs, SquaredBound(runs, _chance), SquaredBound(runs, FarBehindShare * _chance));

        // The guard only widens, so most pairs are settled without it.
        double lead = Math.Abs(differences.Mean), ofMean = differences.Variance / runs;
        if (!IsClear(lead, ofMean))
            return false;

        // Equal differences do not rule out a rare run that differs. Go on until one that is as large as the values'
        // range, and rare enough to have been missed, could not make the trailer better by the margin.
        double size = Math.Max(Math.Abs(_ranges[front].Low), Math.Abs(_ranges[front].High)) + lead;
        if (Math.Sqrt(differences.Variance) <= Rounding * size)
        {
            double range = Range(front, trailer, lead);
            return range > 0 && (lead + 1) * runs >= -Math.Log(_chance) * range;
        }

        double guard = SkewGuard.Factor(_shapes[front], _shapes[trailer], differences.Skewness, runs, _own.Length);
        return IsClear(lead, ofMean * guard);
    }

    private bool IsClear(double lead, double varianceOfMean) =>
        (2 * lead) + 1 > _bounds.Near * varianceOfMean || lead * lead > _bounds.Far * varianceOfMean;

    // Two scenarios that have only shown one value have no scale, and take the smallest that the others show.
    private double Range(int front, int trailer, double lead)
    {
        double own = Math.Max(lead, Math.Max(Width(_ranges[front]), Width(_ranges[trailer])));
        return own > 0 ? own : _fallbackRange ??= _ranges.Select(Width).Where(width => width > 0)
            .DefaultIfEmpty(_ranges.Max(range => range.High) - _ranges.Min(range => range.Low))
            .Min();

        static double Width((double Low, double High) range) => range.High - range.Low;
    }

    private long? MoreNeeded(int leader, int other)
    {
        Moments differences = Differences(leader, other);
        if (differences.Count < 2)
            return _firstCheck - differences.Count;

        (int front, int trailer) = (differences.Mean > 0) == (leader > other) ? (leader, other) : (other, leader);
        return Forecast.FirstCountAfter(differences.Count, runs => SeparatesAt(runs, front, trailer, differences))
            - differences.Count;
    }
}
