namespace Sweep.Statistics;

/// <summary>What the outputs of one long run say about its steady state. The errors are standard errors.</summary>
public sealed record SteadyStateEstimate
{
    internal SteadyStateEstimate()
    {
    }

    /// <summary>The number of outputs behind the estimate.</summary>
    public int N { get; internal init; }

    /// <summary>The mean of all of them.</summary>
    public Estimate Mean { get; internal init; }

    /// <summary>The half-width of the batch-means interval about the mean.</summary>
    public double HalfWidth { get; internal init; }

    /// <summary>σ̂², the estimate of lim n·Var(mean of n outputs).</summary>
    public Estimate VarianceParameter { get; internal init; }

    /// <summary>The outputs in a batch.</summary>
    public int BatchSize { get; internal init; }

    /// <summary>The number of whole batches, overlapping or not.</summary>
    public int Batches { get; internal init; }

    /// <summary>Whether the correlation outlasts a batch, so that σ̂² and the interval are too small.</summary>
    public bool BatchesTooShort { get; internal init; }

    /// <summary>The length that the rule asks for at this σ̂.</summary>
    public Estimate RequiredN { get; internal init; }
}
