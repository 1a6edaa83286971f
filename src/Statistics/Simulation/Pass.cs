namespace Sweep.Statistics;

/// <summary>One walk along a range of replications' paths, which serves several cells at once.</summary>
internal abstract class Pass
{
    /// <summary>The observations that were drawn, be they used or past the end of a path.</summary>
    public long Drawn { get; protected set; }

    /// <summary>The tallies of the cells, in their order. A pass is run once.</summary>
    public abstract Tally[] Run(long first, long count, CancellationToken cancellation);
}
