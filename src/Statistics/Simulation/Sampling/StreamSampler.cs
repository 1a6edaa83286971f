namespace Sweep.Statistics;

/// <summary>A sampler that draws from one stream for each path, as most do.</summary>
internal abstract class StreamSampler<T>(long seed) : Sampler
    where T : struct, ILanes<T>
{
    protected RandomStreams<T> Streams { get; } = new(seed);

    public override void Start(long first) => Streams.Start(first);
}
