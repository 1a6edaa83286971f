using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>One (η, δ) of a pass: δ in the units of the trace, and the tally so far.</summary>
internal sealed class KernelCell
{
    // Discrete data lands exactly on an interval's end, which counts as covered whichever way it was rounded.
    private const double SingleSlack = 3e-7;

    private long _covered;
    private long _capped;
    private long _sumN;
    private UInt128 _sumSquaredN;

    public KernelCell(PassPlan plan, double delta, BoundWindow bounds)
    {
        StoppingRule rule = plan.Rule;
        double threshold = rule.Relative ? rule.Threshold(delta) * plan.MeanUnit : delta / plan.Unit;

        // Limits stay finite, since an infinite statistic must never meet one.
        Limit = (float)Math.Min(threshold * threshold, 1e38 / Math.Max(1, bounds.Highest));
        Ceiling = Limit * float.BitIncrement((float)bounds.Highest);
        Reach = (float)(((rule.Relative ? delta * Math.Abs(plan.TrueMean) : threshold) * (1 + SingleSlack)) + plan.Tie);
        Bounds = bounds;
    }

    /// <summary>The bounds of its η.</summary>
    public BoundWindow Bounds { get; }

    /// <summary>δ²: the condition is met where the statistic is at most this times the bound.</summary>
    public float Limit { get; }

    /// <summary>About δ²/z². A statistic above it does not meet the condition at any k.</summary>
    public float Ceiling { get; }

    /// <summary>How far the sample mean may lie from the true one for mean ± δ to cover.</summary>
    public float Reach { get; }

    /// <summary>Counts a path that stopped at k = <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long count, bool covered)
    {
        _covered += covered ? 1 : 0;
        _sumN += count;
        _sumSquaredN += (ulong)(count * count);
    }

    /// <summary>Counts the paths that stopped in one block.</summary>
    /// <param name="before">The observations before the block.</param>
    /// <param name="paths">How many stopped.</param>
    /// <param name="covered">How many of those covered.</param>
    /// <param name="steps">The sum of the steps of the block at which they stopped.</param>
    /// <param name="squaredSteps">The sum of those steps' squares.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long before, int paths, int covered, int steps, int squaredSteps)
    {
        long earlier = paths * before;
        _covered += covered;
        _sumN += earlier + steps;
        _sumSquaredN += Math.BigMul((ulong)before, (ulong)(earlier + (2 * steps))) + (uint)squaredSteps;
    }

    /// <summary>Counts a path that reached the cap, as not covering.</summary>
    public void AddCapped(long cap)
    {
        _capped++;
        Add(cap, covered: false);
    }

    public Tally Tally(long replications) => new(replications, _covered, _capped, _sumN, (Int128)_sumSquaredN);
}
