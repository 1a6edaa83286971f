using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>
/// What the rule sees along the paths, one block of one group at a time. None of it depends on η or δ, so every cell of
/// a pass reads the same trace.
/// </summary>
/// <remarks>
/// The statistic at k observations is S²/k, widened if the rule is guarded and over mean² if it is relative. The
/// condition is then statistic ≤ δ²/t². Where the rule may not stop, the statistic is infinite.
/// </remarks>
internal sealed class PathTrace<T>(PassPlan plan, PathTable paths)
    where T : struct, ILanes<T>
{
    private const int Lanes = Sampler.Lanes;

    // A path's columns: its first observation, and the sums of powers of each observation's distance from that. They
    // are exactly 0 on constant data, and keep their digits when two observations nearly tie, which is what stops a
    // rule early at a high η.
    private const int Origin = 0, Sum = 1, Squares = 3, Cubes = 5;

    private readonly PathColumns _state = paths.AddColumns(plan.Rule.IsGuarded ? Cubes + 2 : Cubes);
    private readonly bool _guarded = plan.Rule.IsGuarded;
    private readonly bool _relative = plan.Rule.Relative;
    private readonly int _firstCheck = plan.Rule.FirstCheck;
    private readonly int _checkEvery = plan.Rule.CheckEvery;
    private readonly double _centre = plan.Centre;
    private readonly float _minusCentre = -(float)plan.Centre;
    private readonly float _minusCentreRest = (float)((float)plan.Centre - plan.Centre);
    private readonly float _perMeanUnit = (float)(1 / plan.MeanUnit);
    private readonly float _meanAtZero = (float)((plan.TrueMean - plan.Centre) / plan.MeanUnit);

    // For each row, 1/k and 1/(k(k − 1)).
    private readonly AlignedBuffer<float> _perCount = new(Sampler.MaxRows);
    private readonly AlignedBuffer<float> _perPair = new(Sampler.MaxRows);

    // For each row and path, the statistic and the recent part of the sum; for each path, the least statistic.
    private readonly AlignedBuffer<float> _statistics = new(Sampler.MaxRows * Lanes);
    private readonly AlignedBuffer<float> _recentSums = new(Sampler.MaxRows * Lanes);
    private readonly AlignedBuffer<float> _lowest = new(Lanes);

    // The group's first slot, and a bit for each row that is a check.
    private int _slot;
    private uint _checks;

    /// <summary>The observations on each path before this block.</summary>
    public int Before { get; private set; }

    /// <summary>The steps in this block.</summary>
    public int Rows { get; private set; }

    /// <summary>For each of the group's paths, the least statistic in the block.</summary>
    public ref float Lowest => ref _lowest.First;

    /// <summary>The statistics, a row of sixteen for each step.</summary>
    public ref float Statistics => ref _statistics.First;

    /// <summary>Laid out like <see cref="Statistics"/>, the recent part of the sum at each check.</summary>
    public ref float RecentSums => ref _recentSums.First;

    /// <summary>The trace's own state of the group's paths.</summary>
    public PathState Group
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _state[_slot];
    }

    public TraceViews<T> Views
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => field ??= new(this);
    }

    private static ReadOnlySpan<int> OneToSixteen => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];

    /// <summary>Moves to a block, which must not straddle a multiple of <see cref="Sampler.MaxRows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int before, int rows)
    {
        (Before, Rows, _checks) = (before, rows, 0);
        for (int row = 0; row < rows; row += T.Count)
        {
            T count = T.ToFloat(
                T.AddWords(T.Load(in MemoryMarshal.Cast<int, float>(OneToSixteen)[0]), T.Word(before + row)));
            T.Store(1 / count, ref _perCount[row]);
            T.Store(1 / (count * (count - 1)), ref _perPair[row]);
        }

        int past = before + 1 - _firstCheck;
        for (int row = past <= 0 ? -past : _checkEvery - 1 - ((past - 1) % _checkEvery); row < rows; row += _checkEvery)
            _checks |= 1u << row;
    }

    /// <summary>Takes the block's observations of the group at <paramref name="slot"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(int slot, ReadOnlySpan<float> observations)
    {
        _slot = slot;
        Views.Clear();
        if (_guarded || _relative)
            FollowAny(observations);
        else
            FollowPlain(observations);
    }

    /// <summary>For a vector of paths, the distance between the sample mean and the true one, times k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T MissOfPaths(PathState state, T count, T recentSum) =>
        Miss(count, T.Load(in state[Origin]), T.Load(in state[Sum]) + recentSum);

    /// <summary>The same for one path, at a step of its own in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T MissOfPath(PathState state, T count, T recentSum) => Miss(count, state[Origin], state[Sum] + recentSum);

    /// <summary>The sample mean less the true mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Error(int row, int lane)
    {
        PathState state = _state[_slot + lane];
        return (((double)state[Sum] + _recentSums[(row * Lanes) + lane]) / (Before + row + 1))
            + (state[Origin] - _centre);
    }

    /// <summary>S²/k as the rule's half-width has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VarianceOfMean(int row, int lane)
    {
        double mean = _relative ? _meanAtZero + ((_centre + Error(row, lane)) * _perMeanUnit) : 1;
        return _statistics[(row * Lanes) + lane] * mean * mean;
    }

    /// <summary>The sum of squared deviations, widened; infinite on constant data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Guarded(T spread, T drift, T sum, T squares, T cubes, T perCount)
    {
        T ratio = T.Fma(drift, T.Fma(drift + drift, sum, squares * -3), cubes) / spread;
        T squaredSkewness = ratio * ratio / (spread * perCount);
        return T.IfAtMost(spread, 1e-25f, float.PositiveInfinity, spread * Guard.Widening(squaredSkewness, perCount));
    }

    // Counts sum exactly, and the centre comes off in two parts, so a mean on an interval's very end is seen there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Miss(T count, T origin, T sum) =>
        LaneMath.Abs(T.Fma(count, _minusCentreRest, T.Fma(count, _minusCentre, T.Fma(count, origin, sum))));

    // Sums settle at fixed counts, not after each block, so that their rounding does not depend on the blocks' size.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LongSum<T> Resume(PathState state, int column)
    {
        if (Before == 0)
            return default;

        LongSum<T> sum = new(state, column);
        if (Before % Sampler.MaxRows == 0)
            sum.Settle();

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FollowAny(ReadOnlySpan<float> observations)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
            Follow(lane, observations, _guarded, _relative);
    }

    // The same with its branches compiled away. The compiler would not inline all of both into one method.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FollowPlain(ReadOnlySpan<float> observations)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
            Follow(lane, observations, guarded: false, relative: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(int lane, ReadOnlySpan<float> observations, bool guarded, bool relative)
    {
        PathState state = _state[_slot + lane];
        ref float observation = ref Unsafe.AsRef(in observations[lane]);
        if (Before == 0)
            T.Store(T.Load(in observation), ref state[Origin]);

        T origin = T.Load(in state[Origin]), lowest = float.PositiveInfinity;
        LongSum<T> sum = Resume(state, Sum), squares = Resume(state, Squares);
        LongSum<T> cubes = guarded ? Resume(state, Cubes) : default;
        ref float perCounts = ref _perCount.First, perPairs = ref _perPair.First;
        ref float statistics = ref _statistics[lane], recentSums = ref _recentSums[lane];
        uint checks = _checks;
        for (nint row = 0, rows = Rows; row < rows; row++, checks >>= 1)
        {
            T distance = T.Load(in Unsafe.Add(ref observation, row * Lanes)) - origin;
            sum.Recent += distance;
            squares.Recent = T.Fma(distance, distance, squares.Recent);
            if (guarded)
                cubes.Recent = T.Fma(distance * distance, distance, cubes.Recent);

            T statistic = float.PositiveInfinity;
            if ((checks & 1) != 0)
            {
                T perCount = Unsafe.Add(ref perCounts, row), wholeSum = sum.Total, wholeSquares = squares.Total;
                T drift = wholeSum * perCount, spread = wholeSquares - (drift * wholeSum);
                if (guarded)
                    spread = Guarded(spread, drift, wholeSum, wholeSquares, cubes.Total, perCount);

                statistic = spread * Unsafe.Add(ref perPairs, row);
                if (relative)
                {
                    T mean = T.Fma(origin + drift, _perMeanUnit, _meanAtZero);
                    statistic /= T.Max(mean * mean, 1e-37f);
                }

                lowest = T.Min(lowest, statistic);
                T.Store(sum.Recent, ref Unsafe.Add(ref recentSums, row * Lanes));
            }

            T.Store(statistic, ref Unsafe.Add(ref statistics, row * Lanes));
        }

        T.Store(lowest, ref _lowest[lane]);
        sum.Save(state, Sum);
        squares.Save(state, Squares);
        if (guarded)
            cubes.Save(state, Cubes);
    }
}
