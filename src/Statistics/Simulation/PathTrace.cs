using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>
/// What the rule sees along sixteen paths, a block of steps at a time. None of it depends on η or δ, so every cell of
/// a pass reads the same trace.
/// </summary>
/// <remarks>
/// The statistic at k observations is W = (k − 1)S², widened if the rule is guarded and over mean² if it is relative.
/// The condition is then statistic ≤ δ²·k(k − 1)/t². Where the rule may not stop, the statistic is infinite.
/// </remarks>
internal sealed class PathTrace<T>(PassPlan plan)
    where T : struct, IDoubles<T>
{
    private const int Lanes = Sampler.Lanes;
    private const int Cells = Sampler.MostRows * Lanes;

    private readonly bool _guarded = plan.Rule.Criterion == Criterion.Guarded;
    private readonly bool _relative = plan.Rule.Relative;
    private readonly double _centre = plan.Centre;
    private readonly double _trueMean = plan.TrueMean;

    // Sums of powers of each observation's distance from its path's first. They are exactly 0 on constant data, and
    // keep their digits when two observations nearly tie, which is what stops a rule early at a high η.
    private readonly double[] _origins = new double[Lanes];
    private readonly double[] _sums = new double[Lanes];
    private readonly double[] _squares = new double[Lanes];
    private readonly double[] _cubes = new double[Lanes];

    private readonly double[] _inverseCounts = new double[Sampler.MostRows];
    private readonly double[] _statistics = new double[Cells];
    private readonly double[] _drifts = new double[Cells];
    private readonly double[] _lowest = new double[Lanes];
    private long _nextCheck;

    /// <summary>The observations on each path before this block.</summary>
    public long Before { get; private set; }

    /// <summary>The steps in this block.</summary>
    public int Rows { get; private set; }

    public void Restart() => (Before, Rows, _nextCheck) = (0, 0, plan.Rule.FirstCheck);

    /// <summary>Takes the next block of observations. Paths whose bit in <paramref name="wanted"/> is 0 may be skipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(ReadOnlySpan<float> observations, int rows, uint wanted)
    {
        (Before, Rows) = (Before + Rows, rows);
        ulong checks = 0;
        for (int every = plan.Rule.CheckEvery; _nextCheck <= Before + rows; _nextCheck += every)
            checks |= 1UL << (int)(_nextCheck - Before - 1);

        for (int row = 0; row < rows; row++)
            _inverseCounts[row] = 1.0 / (Before + row + 1);

        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            if (((wanted >> lane) & ((1u << T.Count) - 1)) != 0)
                Follow(lane, observations, checks);
        }
    }

    /// <summary>A bit for each path whose statistic is at most <paramref name="limit"/> somewhere in the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Reaching(double limit)
    {
        ref double lowest = ref MemoryMarshal.GetArrayDataReference(_lowest);
        uint paths = 0;
        for (int lane = 0; lane < Lanes; lane += T.Count)
            paths |= T.Bits(T.AtMost(T.Load(in Unsafe.Add(ref lowest, lane)), limit)) << lane;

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
            if (((paths >> lane) & ((1u << T.Count) - 1)) == 0)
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

    /// <summary>W as the rule's half-width has it.</summary>
    public double Spread(int row, int lane)
    {
        double mean = _relative ? Error(row, lane) + _trueMean : 1;
        return _statistics[(row * Lanes) + lane] * mean * mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Guarded(T spread, T drift, T sum, T squares, T cubes, T inverseCount)
    {
        T third = T.Fma(drift, T.Fma(drift + drift, sum, squares * -3), cubes);
        T squaredSkewness = third * third / (spread * spread * spread * inverseCount);
        return T.Select(T.AtMost(spread, 1e-90), double.PositiveInfinity, spread * Guard.Widening(squaredSkewness, inverseCount));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(int lane, ReadOnlySpan<float> observations, ulong checks)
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
        (bool guarded, bool relative) = (_guarded, _relative);
        ref float observation = ref Unsafe.AsRef(in observations[lane]);
        ref double statistics = ref _statistics[lane], drifts = ref _drifts[lane];
        nint at = 0;
        foreach (ref double inverse in _inverseCounts.AsSpan(0, Rows))
        {
            T distance = T.Widen(in Unsafe.Add(ref observation, at)) - origin;
            sum += distance;
            squares = T.Fma(distance, distance, squares);
            if (guarded)
                cubes = T.Fma(distance * distance, distance, cubes);

            T statistic = double.PositiveInfinity;
            if ((checks & 1) != 0)
            {
                T inverseCount = inverse, drift = sum * inverseCount;
                statistic = squares - (drift * sum);
                if (guarded)
                    statistic = Guarded(statistic, drift, sum, squares, cubes, inverseCount);
                if (relative)
                    statistic /= T.Max((originAsOutput + drift) * (originAsOutput + drift), 1e-300);

                lowest = T.Min(lowest, statistic);
                T.Store(drift, ref Unsafe.Add(ref drifts, at));
            }

            T.Store(statistic, ref Unsafe.Add(ref statistics, at));
            checks >>= 1;
            at += Lanes;
        }

        T.Store(origin, ref _origins[lane]);
        T.Store(sum, ref _sums[lane]);
        T.Store(squares, ref _squares[lane]);
        T.Store(cubes, ref _cubes[lane]);
        T.Store(lowest, ref _lowest[lane]);
    }
}
