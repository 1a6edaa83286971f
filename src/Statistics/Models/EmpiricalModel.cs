using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Sweep.Statistics;

/// <summary>Independent draws, with replacement, from values that a user brought. Their hash names the model.</summary>
internal sealed class EmpiricalModel : Model
{
    public const int MaxValues = 1_000_000;

    private readonly float[] _draws;
    private bool? _isZeroOrOne;

    public EmpiricalModel(double[] values)
        : this(Validated(values), Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(values.AsSpan()))))
    {
    }

    private EmpiricalModel(double[] values, string hash)
        : base($"empirical:sha256={hash}")
    {
        (Values, Hash) = (values, hash);

        // A draw is the distance from the median in a power of two, which is exact for counts and ratings.
        double[] sorted = [.. values.Order()];
        double median = sorted[sorted.Length / 2];
        DrawUnit = Math.ScaleB(1, Math.ILogB(Scale(sorted[^1] - sorted[0], "empirical: the range of the values")));
        _draws = Array.ConvertAll(values, value => (float)((value - median) / DrawUnit));
        DrawMean = _draws.Average(draw => (double)draw);
        StandardDeviation = DrawUnit * Math.Sqrt(_draws.Average(draw => (draw - DrawMean) * (draw - DrawMean)));

        // Values that cancel have a mean of 0, which rounding must not hide from a relative rule.
        double mean = median + (DrawUnit * values.Average(value => (value - median) / DrawUnit));
        Mean = Math.Abs(mean) < 1e-12 * StandardDeviation ? 0 : mean;
    }

    public string Hash { get; }

    public double[] Values { get; }

    public override double Mean { get; }

    public override double StandardDeviation { get; }

    /// <summary>Whether every value is 0 or 1.</summary>
    public bool IsZeroOrOne => _isZeroOrOne ??= Array.TrueForAll(Values, value => value is 0 or 1);

    internal override double[] Sample => Values;

    internal override bool IsDiscrete => true;

    internal override double DrawUnit { get; }

    internal override double DrawMean { get; }

    private float[] SortedDraws => field ??= [.. _draws.Order()];

    // The values as they are drawn, so that a sample quantile can equal the true one exactly.
    public override double Quantile(double p) =>
        Mean - (DrawUnit * DrawMean)
        + (DrawUnit * SortedDraws[Math.Clamp((int)Math.Ceiling((p * _draws.Length) - 1e-9) - 1, 0, _draws.Length - 1)]);

    internal override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws<T>(seed, paths, _draws);

    private static double[] Validated(double[] values)
    {
        if (values.Length is < 2 or > MaxValues)
        {
            throw new InvalidInputException(
                $"The empirical model takes 2 to {NumberText.Count(MaxValues)} values, "
                + $"not {NumberText.Count(values.Length)}.");
        }

        if (!Array.TrueForAll(values, double.IsFinite))
            throw new InvalidInputException("The empirical model's values must all be finite numbers.");

        return Array.Exists(values, value => value != values[0])
            ? values
            : throw new InvalidInputException(
                $"The empirical model's values are all {NumberText.Exact(values[0])}. Choose a column that varies.");
    }

    private sealed class Draws<T>(long seed, PathTable paths, float[] draws) : StreamSampler<T>(seed, paths)
        where T : struct, ILanes<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Fill(int slot, long before, Span<float> block)
        {
            Streams.Words(slot, block);
            foreach (ref float draw in block)
                draw = draws[(BitConverter.SingleToUInt32Bits(draw) * (ulong)draws.Length) >> 32];
        }
    }
}
