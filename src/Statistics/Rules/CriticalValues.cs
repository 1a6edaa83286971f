using System.Collections.Concurrent;

namespace Sweep.Statistics;

/// <summary>The t values of one confidence level, by the number of observations. Immutable and shared.</summary>
internal sealed class CriticalValues
{
    private const int Tabulated = 512;
    private const int MaxCached = 4096;

    private static readonly ConcurrentDictionary<double, CriticalValues> Cache = new();

    private readonly StudentQuantile _quantile;
    private readonly double[] _bounds = new double[Tabulated];

    private CriticalValues(double eta)
    {
        _quantile = new(eta, 1 - eta);
        for (int k = 2; k < Tabulated; k++)
            _bounds[k] = ComputeBound(k);
    }

    /// <summary>The limit of <see cref="T"/>: the normal quantile at (1+η)/2.</summary>
    public double Z => _quantile.Z;

    public static CriticalValues For(double eta)
    {
        if (Cache.TryGetValue(eta, out CriticalValues? values))
            return values;

        // A table takes only microseconds to make again, so a full cache is simply emptied.
        if (Cache.Count >= MaxCached)
            Cache.Clear();

        return Cache.GetOrAdd(eta, new CriticalValues(Require.Level(eta, "eta")));
    }

    /// <summary>Student's quantile at (1+η)/2 with k − 1 degrees of freedom, for k ≥ 2.</summary>
    public double T(long k) => Math.Sqrt(k * (k - 1.0) / Bound(k));

    /// <summary>
    /// k(k−1)/t², for k ≥ 2. The half-width is at most δ when the sum of squared deviations is at most δ² times this.
    /// </summary>
    public double Bound(long k) => k < Tabulated ? _bounds[k] : ComputeBound(k);

    private double ComputeBound(long k) => k * _quantile.DegreesOverSquare(k - 1);
}
