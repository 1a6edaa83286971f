using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Sweep.Statistics;

/// <summary>
/// X − mean = ρ·(previous X − mean) + N(0, σ²). The first output is <paramref name="start"/> or, without one, a draw
/// from the steady state.
/// </summary>
internal sealed class Ar1Model(double rho, double sigma, double mean, double? start = null)
    : Model("ar1", ("rho", rho), ("sigma", sigma), ("mean", mean), ("start", start))
{
    private readonly float? _firstDraw = start is { } first
        ? (float)Require.Between((first - mean) / Scale(sigma, "ar1: sigma"), -1e6, 1e6, "ar1: (start − mean)/sigma")
        : null;

    private readonly double _rho = Math.Abs(rho) < 1
        ? Require.Between(rho, -0.99999, 0.99999, "ar1: rho")
        : throw new InvalidInputException(
            $"ar1: rho {NumberText.Exact(rho)} has no steady state. "
            + "Give a number strictly between -1 and 1, such as 0.5.");

    public override double Mean => mean;

    public override double StandardDeviation => DrawUnit / Math.Sqrt(1 - (_rho * _rho));

    internal override double LongRunDeviation => DrawUnit / (1 - _rho);

    internal override double DrawUnit { get; } = Scale(sigma, "ar1: sigma");

    internal override bool IsIndependent => _rho == 0 && start is null;

    public override double Quantile(double p) => Normal.InvCDF(Mean, StandardDeviation, p);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) =>
        new Draws<T>(seed, paths, (float)_rho, _firstDraw);

    private sealed class Draws<T>(long seed, PathTable paths, float rho, float? firstDraw)
        : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        private readonly PathColumns _previous = paths.AddColumns(1);

        public override void Start(int slot, long first)
        {
            base.Start(slot, first);
            _previous.Column(0).Slice(slot, Lanes).Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Normals(slot, block);
            float widen = before > 0 ? 1 : (float)(1 / Math.Sqrt(1 - ((double)rho * rho)));
            if (before == 0 && firstDraw is { } given)
            {
                block[..Lanes].Fill(given);
                widen = 1;
            }

            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T.Store(T.Load(in block[lane]) * widen, ref block[lane]);
                T x = T.Load(in _previous[slot + lane][0]);
                for (int i = lane; i < block.Length; i += Lanes)
                {
                    x = T.Fma(x, rho, T.Load(in block[i]));
                    T.Store(x, ref block[i]);
                }

                T.Store(x, ref _previous[slot + lane][0]);
            }
        }
    }
}
