using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Sweep.Statistics;

/// <summary>
/// Independent outputs whose logarithms are normal. Past a sigma of 3, a noticeable part of the mean would come from
/// normals too rare to be drawn.
/// </summary>
internal sealed class LognormalModel(double mu, double sigma) : Model("lognormal", ("mu", mu), ("sigma", sigma))
{
    private readonly double _sigma = Require.Between(sigma, 1e-6, 3, "lognormal: sigma");

    public override double Mean => DrawUnit * Math.Exp(_sigma * _sigma / 2);

    public override double StandardDeviation => Mean * Math.Sqrt(SpecialFunctions.Expm1(_sigma * _sigma));

    internal override double DrawUnit { get; } = Math.Exp(Require.Between(mu, -600, 600, "lognormal: mu"));

    // A draw is e^(σZ) − 1, which keeps its digits when σ is small.
    internal override double DrawMean => SpecialFunctions.Expm1(_sigma * _sigma / 2);

    public override double Quantile(double p) => DrawUnit * Math.Exp(Normal.InvCDF(0, _sigma, p));

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, (float)_sigma);

    private sealed class Draws<T>(long seed, PathTable paths, float sigma) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Normals(slot, block);
            for (int i = 0; i < block.Length; i += T.Count)
                T.Store(LaneMath.ExpPlus(T.Load(in block[i]) * sigma, -1), ref block[i]);
        }
    }
}
