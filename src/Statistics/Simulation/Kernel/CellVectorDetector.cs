using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Cells of a plain rule, one in each lane of a vector. They are neighbours in δ/z, whatever their η, so on any one
/// path they stop close together, and a look at one or two stretches of it stops and scores them all.
/// </summary>
internal sealed class CellVectorDetector<T> : StopDetector<T>
    where T : struct, ILanes<T>
{
    private const int Lanes = Sampler.Lanes;
    private const int Stretch = TraceViews<T>.StretchRows;

    // The column with a bit for each cell that still runs on a path.
    private const int Running = 1;

    // A path's ceiling, by the trailing zeros of its running cells. With none running there are 32, and it is NaN.
    private readonly float[] _ceilings = new float[33];
    private readonly float[] _reaches = new float[T.Count];

    // For each step of the block, what the statistic must not exceed for each cell; made when a path first comes near.
    private readonly AlignedBuffer<float> _thresholds = new(Sampler.MaxRows * T.Count);
    private bool _hasThresholds;

    // For each cell, sums over the paths that stopped in this block. They are whole, and small enough to be exact.
    private T _stopped;
    private T _covered;
    private T _steps;
    private T _squaredSteps;

    public CellVectorDetector(KernelCell[] cells, PathTrace<T> trace, PathTable paths)
        : base(cells, trace, paths.AddColumns(2))
    {
        Array.Fill(_ceilings, float.NaN);
        for (int cell = 0; cell < cells.Length; cell++)
            (_ceilings[cell], _reaches[cell]) = (cells[cell].Ceiling, cells[cell].Reach);
    }

    public override void Start(int count)
    {
        base.Start(count);
        State.Column(Running)[..count].Fill(BitConverter.Int32BitsToSingle((1 << Cells.Length) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool EndBlock()
    {
        for (int cell = 0; _hasThresholds && cell < Cells.Length; cell++)
        {
            (int stopped, int covered) = (Lane(ref _stopped, cell), Lane(ref _covered, cell));
            Cells[cell].Add(Trace.Before, stopped, covered, Lane(ref _steps, cell), Lane(ref _squaredSteps, cell));
        }

        (_stopped, _covered, _steps, _squaredSteps, _hasThresholds) = (0, 0, 0, 0, false);
        return base.EndBlock();

        static int Lane(ref T sums, int cell) => (int)Unsafe.Add(ref Unsafe.As<T, float>(ref sums), cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Stop(PathState group, uint near)
    {
        if (!_hasThresholds)
            WriteThresholds();

        ref float lows = ref Trace.Views.StretchLows();
        for (int row = 0; row < Trace.Rows; row += Stretch)
        {
            uint reaching = Reaching(ref Unsafe.Add(ref lows, row / Stretch * Lanes), group);
            if (reaching != 0)
                StopInStretch(group, reaching, row);
        }
    }

    protected override bool IsRunning(PathState path, int cell) => ((path.Word(Running) >> cell) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteThresholds()
    {
        _hasThresholds = true;
        Span<float> thresholds = _thresholds.Span;
        thresholds.Fill(float.NaN);
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            ReadOnlySpan<float> bounds = Cells[cell].Bounds.From(Trace.Before)[..Trace.Rows];
            float limit = Cells[cell].Limit;
            for (int row = 0; row < bounds.Length; row++)
                thresholds[(row * T.Count) + cell] = limit * bounds[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void StopInStretch(PathState group, uint near, int firstRow)
    {
        ref float thresholds = ref _thresholds[firstRow * T.Count];
        ref float statistics = ref Unsafe.Add(ref Trace.Statistics, firstRow * Lanes);
        ref float recentSums = ref Unsafe.Add(ref Trace.RecentSums, firstRow * Lanes);
        ref float ceilings = ref _ceilings[0];
        PathState sums = Trace.Group;
        T reaches = T.Load(in _reaches[0]), before = Trace.Before, earlierSteps = firstRow;
        for (; near != 0; near &= near - 1)
        {
            int lane = BitOperations.TrailingZeroCount(near);
            PathState path = group.At(lane);
            FirstMet met =
                new(ref Unsafe.Add(ref statistics, lane), ref Unsafe.Add(ref recentSums, lane), ref thresholds);

            T stops = T.AtMost(1, met.Step) & LaneSet.Mask<T>((uint)path.Word(Running));
            T steps = (met.Step + earlierSteps) & stops, count = steps + before, ones = stops & 1f;
            _stopped += ones;
            _covered += ones & T.AtMost(Trace.MissOfPath(sums.At(lane), count, met.RecentSum), count * reaches);
            _steps += steps;
            _squaredSteps = T.Fma(steps, steps, _squaredSteps);

            int running = path.Word(Running) &= ~(int)T.Signs(stops);
            path[Ceiling] = Unsafe.Add(ref ceilings, (uint)BitOperations.TrailingZeroCount(running));
        }
    }

    /// <summary>For each cell, the first step of one path's stretch that meets its condition.</summary>
    private struct FirstMet
    {
        /// <summary>The step, from 1; 0 if there is none.</summary>
        public T Step;

        public T RecentSum;

        // Backward, so that the first is the last to be selected. The compiler would not unroll a loop this long.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public FirstMet(ref float statistics, ref float recentSums, ref float thresholds)
        {
            Try(7, ref statistics, ref recentSums, ref thresholds);
            Try(6, ref statistics, ref recentSums, ref thresholds);
            Try(5, ref statistics, ref recentSums, ref thresholds);
            Try(4, ref statistics, ref recentSums, ref thresholds);
            Try(3, ref statistics, ref recentSums, ref thresholds);
            Try(2, ref statistics, ref recentSums, ref thresholds);
            Try(1, ref statistics, ref recentSums, ref thresholds);
            Try(0, ref statistics, ref recentSums, ref thresholds);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Try(int row, ref float statistics, ref float recentSums, ref float thresholds)
        {
            T threshold = T.Load(in Unsafe.Add(ref thresholds, row * T.Count));
            T met = T.AtMost(Unsafe.Add(ref statistics, row * Lanes), threshold);
            Step = T.Select(met, row + 1, Step);
            RecentSum = T.Select(met, Unsafe.Add(ref recentSums, row * Lanes), RecentSum);
        }
    }
}
