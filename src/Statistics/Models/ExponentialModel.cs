namespace Sweep.Statistics;

/// <summary>Independent exponential outputs.</summary>
internal sealed class ExponentialModel(double mean) : Model("exponential", ("mean", mean))
{
    public override double Mean { get; } = Scale(mean, "exponential: mean");

    public override double StandardDeviation => Mean;

    internal override double DrawMean => 1;

    public override double Quantile(double p) => -Mean * Math.Log(1 - p);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths);

    private sealed class Draws<T>(long seed, PathTable paths) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        public override void Fill(int slot, long before, Span<float> block) => Streams.Exponentials(slot, block);
    }
}
