using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>The test n ≥ √(A/c)·(σ̂ + n^−β) of a <see cref="RiskRule"/> at one cost.</summary>
internal sealed class RiskCondition(RiskRule rule, double cost)
{
    private readonly double _scale = rule.OutputsPerDeviation(cost);
    private (int Count, double Value) _largest;

    /// <summary>Whether a run of this length may stop. It may not while σ̂ is NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMet(int count, double deviation)
    {
        // Simulated paths move in step, so one power serves them all.
        if (count != _largest.Count)
            _largest = (count, (count / _scale) - Math.Pow(count, -rule.Beta));

        return deviation <= _largest.Value;
    }
}
