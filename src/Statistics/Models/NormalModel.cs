using MathNet.Numerics.Distributions;

namespace Sweep.Statistics;

/// <summary>Independent normal outputs.</summary>
internal sealed class NormalModel(double mean, double sigma) : Model("normal", ("mean", mean), ("sigma", sigma))
{
    public override double Mean => mean;

    public override double StandardDeviation { get; } = Scale(sigma, "normal: sigma");

    public override double Quantile(double p) => Normal.InvCDF(Mean, StandardDeviation, p);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths);

    private sealed class Draws<T>(long seed, PathTable paths) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        public override void Fill(int slot, long before, Span<float> block) => Streams.Normals(slot, block);
    }
}
