namespace Sweep.Statistics;

/// <summary>A sampler that draws from one stream for each path, as most do.</summary>
internal abstract class StreamSampler<T>(long seed, PathTable paths) : Sampler
    where T : struct, ILanes<T>
{
    protected RandomStreams<T> Streams { get; } = new(seed, paths);

    public override void Start(int slot, long first) => Streams.Start(slot, first);
}
