using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>The distribution of k* on normal data, from the renewal equation that docs/methods.md derives.</summary>
internal sealed class RenewalSolution : IExactSolution
{
    // For quadrature and rounding, which the total mass shows only in part: an error at an early check is made good at
    // later ones. Forty times the largest defect of mass in thousands of random cases.
    private const double Allowance = 5e-12;

    // Beyond this every rule stops at its first check, and the square of the precision stays finite.
    private const double CoarsestPrecision = 1e30;

    private readonly List<PanelMass> _checks = [];
    private readonly StoppingRule _rule;
    private readonly double _precision;
    private readonly double _error;

    /// <summary>Solves the equation, or throws <see cref="ArithmeticException"/> if it misses the tolerance.</summary>
    /// <param name="rule">A rule that stops at the first check that meets Student's condition.</param>
    /// <param name="eta">The nominal level.</param>
    /// <param name="precision">δ over the standard deviation of one observation.</param>
    /// <param name="mesh">1; or less, to check a result by solving every panel by quadrature on finer pieces.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public RenewalSolution(StoppingRule rule, double eta, double precision, double mesh, CancellationToken cancellation)
    {
        (_rule, _precision) = (rule, Math.Min(precision, CoarsestPrecision));
        using Survivors survivors = new();
        foreach (Panel panel in new Boundary(rule, CriticalValues.For(eta), _precision).Panels())
        {
            cancellation.ThrowIfCancellationRequested();
            survivors.MoveTo(panel);
            _checks.Add(mesh == 1 && SeriesPanel.Suits(panel, panel.Before) && SeriesPanel.Suits(panel, panel.After)
                ? SeriesPanel.Solve(panel, survivors, rule.Interval == IntervalKind.HalfWidth)
                : new QuadraturePanel(panel, survivors, mesh).Solve());
        }

        MassDefect = Math.Abs(1 - _checks.Sum(check => check.Stopped));
        _error = MassDefect + survivors.Truncation + Allowance;
        if (!(_error <= ExactEngine.Tolerance))
        {
            throw new ArithmeticException(
                $"The exact engine's error is {NumberText.Exact(_error)} at eta {NumberText.Exact(eta)} and "
                + $"delta/sigma {NumberText.Exact(precision)}, above its tolerance of 1e-9. "
                + "Simulate this cell instead.");
        }
    }

    /// <summary>How far the probabilities are from summing to 1.</summary>
    public double MassDefect { get; }

    public IReadOnlyList<StoppingTime> StoppingTimes() =>
        [.. _checks.Select(check => new StoppingTime(check.N, new(Math.Clamp(check.Stopped, 0, 1), _error)))];

    public RulePerformance Performance()
    {
        // The mean is independent of W, so mean ± δ covers with the same chance wherever in its panel a path stops.
        double covered = _rule.Interval == IntervalKind.HalfWidth
            ? _checks.Sum(check => check.CoveredByHalfWidth!.Value)
            : 1 - _checks.Sum(check => check.Stopped * SpecialFunctions.Erfc(_precision * Math.Sqrt(check.N / 2.0)));

        long first = _checks[0].N;
        double mean = first + _checks.Sum(check => check.Stopped * (check.N - first));
        double variance = _checks.Sum(check => Math.Max(0, check.Stopped) * (check.N - mean) * (check.N - mean));
        return new(new(Math.Clamp(covered, 0, 1), _error), new(mean, _error * _checks[^1].N), Math.Sqrt(variance));
    }
}
