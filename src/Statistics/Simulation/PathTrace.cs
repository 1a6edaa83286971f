using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// What the rule sees along sixteen paths, a block of steps at a time. None of it depends on η or δ, so every cell of
/// a pass reads the same trace.
/// </summary>
/// <remarks>
/// The statistic at k observations is S²/k, widened if the rule is guarded and over mean² if it is relative. The
/// condition is then statistic ≤ δ²/t². Where the rule may not stop, the statistic is infinite.
/// </remarks>
internal sealed class PathTrace<T>(PassPlan plan)
    where T : struct, IDoubles<T>
{
    private const int Lanes = Sampler.Lanes;

    private readonly bool _guarded = plan.Rule.Criterion == Criterion.Guarded;
    private readonly bool _relative = plan.Rule.Relative;
    private readonly int _checkEvery = plan.Rule.CheckEvery;
    private readonly double _centre = plan.Centre;
    private readonly double _trueMean = plan.TrueMean;

    // Sums of powers of each observation's distance from its path's first. They are exactly 0 on constant data, and
    // keep their digits when two observations nearly tie, which is what stops a rule early at a high η.
    private readonly AlignedBuffer<double> _origins = new(Lanes);
    private readonly AlignedBuffer<double> _sums = new(Lanes);
    private readonly AlignedBuffer<double> _squares = new(Lanes);
    private readonly AlignedBuffer<double> _cubes = new(Lanes);

    // For each row, 1/k and 1/(k(k − 1)).
    private readonly AlignedBuffer<double> _perCount = new(Sampler.MostRows);
    private readonly AlignedBuffer<double> _perPair = new(Sampler.MostRows);

    // For each row and path, the statistic and the mean's distance from the origin; for each path, the least statistic.
    private readonly AlignedBuffer<double> _statistics = new(Sampler.MostRows * Lanes);
    private readonly AlignedBuffer<double> _drifts = new(Sampler.MostRows * Lanes);
    private readonly AlignedBuffer<double> _lowest = new(Lanes);
    private long _nextCheck;

    /// <summary>The observations on each path before this block.</summary>
    public long Before { get; private set; }

    /// <summary>The steps in this block.</summary>
    public int Rows { get; private set; }

    private static ReadOnlySpan<double> OneToEight => [1, 2, 3, 4, 5, 6, 7, 8];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart() => (Before, Rows, _nextCheck) = (0, 0, plan.Rule.FirstCheck);

    /// <summary>Takes the next block. Paths whose bit in <paramref name="wanted"/> is 0 may be skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<float> observations, int rows, uint wanted)
    {
        (Before, Rows) = (Before + Rows, rows);
        for (int row = 0; row < rows; row += T.Count)
        {
            T count = T.Load(in OneToEight[0]) + (Before + row), perPair = 1 / (count * (count - 1));
            T.Store(perPair, ref _perPair[row]);
            T.Store(perPair * (count - 1), ref _perCount[row]);
        }

        uint checks = NextChecks();
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            if (!Holds(wanted, lane))
                continue;

            // The second call is the first with its branches compiled away.
            if (_guarded || _relative)
                Follow(lane, observations, checks, _guarded, _relative);
            else
                Follow(lane, observations, checks, guarded: false, relative: false);
        }
    }

    /// <summary>A bit for each path whose statistic is at most <paramref name="limit"/> somewhere in the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Reaching(double limit)
    {
        uint paths = 0;
        for (int lane = 0; lane < Lanes; lane += T.Count)
            paths |= T.Bits(T.AtMost(T.Load(in Unsafe.Add(ref _lowest[0], lane)), limit)) << lane;

        return paths;
    }

    /// <summary>
    /// Writes, for each of the given paths, a bit for each row at which its statistic is at most scale·bound. Returns
    /// the paths that have such a row.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FindMet(uint paths, double scale, ReadOnlySpan<double> bounds, Span<ulong> met)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            if (!Holds(paths, lane))
                continue;

            ref double statistics = ref _statistics[lane];
            T rows = 0, scales = scale;
            for (int row = bounds.Length - 1; row >= 0; row--)
                rows = T.Append(rows, T.AtMost(T.Load(in Unsafe.Add(ref statistics, row * Lanes)), scales * bounds[row]));

            T.Store(rows, ref Unsafe.As<ulong, double>(ref met[lane]));

            // Read as a double, any pattern of so few bits but 0 is above 0.
            paths &= ~(T.Bits(T.AtMost(rows, 0)) << lane);
        }

        return paths;
    }

    /// <summary>The sample mean less the true mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Error(int row, int lane) => _drifts[(row * Lanes) + lane] + (_origins[lane] - _centre);

    /// <summary>S²/k as the rule's half-width has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VarianceOfMean(int row, int lane)
    {
        double mean = _relative ? Error(row, lane) + _trueMean : 1;
        return _statistics[(row * Lanes) + lane] * mean * mean;
    }

    /// <summary>Whether any of the paths is in the vector that starts at <paramref name="lane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(uint paths, int lane) => ((paths >> lane) & ((1u << T.Count) - 1)) != 0;

    /// <summary>The sum of squared deviations, widened; infinite on constant data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Guarded(T spread, T drift, T sum, T squares, T cubes, T perCount)
    {
        T third = T.Fma(drift, T.Fma(drift + drift, sum, squares * -3), cubes);
        T squaredSkewness = third * third / (spread * spread * spread * perCount);
        return T.Select(T.AtMost(spread, 1e-90), double.PositiveInfinity, spread * Guard.Widening(squaredSkewness, perCount));
    }

    /// <summary>A bit for each row of this block that is a check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint NextChecks()
    {
        if (_checkEvery == 1)
            return (uint)(ulong.MaxValue << (int)Math.Clamp(_nextCheck - Before - 1, 0, Rows));

        uint checks = 0;
        for (; _nextCheck <= Before + Rows; _nextCheck += _checkEvery)
            checks |= 1u << (int)(_nextCheck - Before - 1);

        return checks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int lane, ReadOnlySpan<float> observations, uint checks, bool guarded, bool relative)
    {
        T origin = T.Widen(in observations[lane]), sum = 0, squares = 0, cubes = 0, lowest = double.PositiveInfinity;
        if (Before > 0)
        {
            origin = T.Load(in _origins[lane]);
            sum = T.Load(in _sums[lane]);
            squares = T.Load(in _squares[lane]);
            cubes = T.Load(in _cubes[lane]);
        }

        T originAsOutput = origin + (_trueMean - _centre);
        ref float observation = ref Unsafe.AsRef(in observations[lane]);
        ref double statistics = ref _statistics[lane], drifts = ref _drifts[lane];
        ref double perCounts = ref _perCount[0], perPairs = ref _perPair[0];
        for (nint row = 0, rows = Rows; row < rows; row++, checks >>= 1)
        {
            T distance = T.Widen(in Unsafe.Add(ref observation, row * Lanes)) - origin;
            sum += distance;
            squares = T.Fma(distance, distance, squares);
            if (guarded)
                cubes = T.Fma(distance * distance, distance, cubes);

            T statistic = double.PositiveInfinity;
            if ((checks & 1) != 0)
            {
                T perCount = Unsafe.Add(ref perCounts, row), drift = sum * perCount, spread = squares - (drift * sum);
                if (guarded)
                    spread = Guarded(spread, drift, sum, squares, cubes, perCount);

                statistic = spread * Unsafe.Add(ref perPairs, row);
                if (relative)
                    statistic /= T.Max((originAsOutput + drift) * (originAsOutput + drift), 1e-300);

                lowest = T.Min(lowest, statistic);
                T.Store(drift, ref Unsafe.Add(ref drifts, row * Lanes));
            }

            T.Store(statistic, ref Unsafe.Add(ref statistics, row * Lanes));
        }

        T.Store(origin, ref _origins[lane]);
        T.Store(sum, ref _sums[lane]);
        T.Store(squares, ref _squares[lane]);
        T.Store(cubes, ref _cubes[lane]);
        T.Store(lowest, ref _lowest[lane]);
    }
}
