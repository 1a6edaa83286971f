namespace Sweep.Statistics;

/// <summary>Whether a long run may stop and, if not, the first reason why.</summary>
public enum LongRunStatus
{
    /// <summary>No precision was asked for, and nothing speaks against the interval.</summary>
    Estimated,

    /// <summary>The precision is met, and the run may stop.</summary>
    PrecisionMet,

    /// <summary>The interval is wider than the precision allows.</summary>
    TooWide,

    /// <summary>The run has fewer than a thousand outputs, too few to judge.</summary>
    TooFewOutputs,

    /// <summary>The run is too short for its correlation, so its error is not yet known.</summary>
    TooCorrelated,

    /// <summary>Too few outputs lie beyond the quantile to bound it on that side.</summary>
    TooFewInTail,

    /// <summary>The warm-up takes half the run or more.</summary>
    WarmingUp,

    /// <summary>The level still rises or falls by more than the noise explains.</summary>
    Drifting,

    /// <summary>The second half of the run does not vary, so it says nothing of the error.</summary>
    Constant,
}
