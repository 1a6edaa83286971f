using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>
/// Several measures with one distribution, joined by a normal copula: each is the quantile that matches one of a set of
/// normals with equal correlations. For normal measures that is their own correlation; for skewed ones theirs is a
/// little lower.
/// </summary>
internal sealed class CorrelatedModel : JointModel
{
    private readonly Model _marginal;
    private readonly double _ownWeight;
    private readonly double _sharedWeight;

    public CorrelatedModel(Model marginal, int measures, double correlation)
        : base(
            $"{marginal},measures={measures},correlation={NumberText.Exact(correlation)}",
            new NormalModel(0, 1),
            [.. Enumerable.Repeat(marginal, measures)])
    {
        if (marginal is JointModel)
            throw new InvalidInputException($"{marginal} has several measures already. Give their number once.");

        if (!marginal.IsIndependent)
        {
            throw new InvalidInputException(
                "Several measures need independent replications, "
                + $"and the outputs of {marginal} are correlated in time.");
        }

        // No set of variables can all be more opposed to each other than this.
        Require.Between(correlation, -1.0 / (measures - 1), 1, $"With {measures} measures, a correlation of");
        _marginal = marginal;
        _ownWeight = Math.Sqrt(1 - correlation);
        _sharedWeight = Math.Sqrt(Math.Max(0, 1 + ((measures - 1) * correlation)));
    }

    internal override double SecondsPerDraw => _marginal is NormalModel ? 3e-9 : 1e-7;

    // The mean of independent normals is independent of their distances from it, so each part can be scaled alone.
    public override void Transform(Span<double> observation)
    {
        double mean = 0;
        foreach (double normal in observation)
            mean += normal / observation.Length;

        foreach (ref double value in observation)
        {
            double z = (_ownWeight * (value - mean)) + (_sharedWeight * mean);
            value = _marginal is NormalModel
                ? _marginal.Mean + (_marginal.StandardDeviation * z)
                : _marginal.Quantile(Math.Clamp(SpecialFunctions.Erfc(-z / Constants.Sqrt2) / 2, 1e-12, 1 - 1e-12));
        }
    }
}
