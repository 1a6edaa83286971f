namespace Sweep.Statistics;

/// <summary>The interval that a rule reports when it stops.</summary>
public enum IntervalKind
{
    /// <summary>The mean ± δ, the precision that was asked for.</summary>
    Delta,

    /// <summary>The mean ± the half-width at stopping, which is at most δ.</summary>
    HalfWidth,
}
