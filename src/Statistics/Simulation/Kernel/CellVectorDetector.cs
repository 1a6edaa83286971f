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

    private StopSums<T> _sums;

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
            (int stopped, int covered) = (Lane(ref _sums.Stopped, cell), Lane(ref _sums.Covered, cell));
            (int steps, int squaredSteps) = (Lane(ref _sums.Steps, cell), Lane(ref _sums.SquaredSteps, cell));
            Cells[cell].Add(Trace.Before, stopped, covered, steps, squaredSteps);
        }

        (_sums, _hasThresholds) = (default, false);
        return base.EndBlock();

        static int Lane(ref T sums, int cell) => (int)Unsafe.Add(ref Unsafe.As<T, float>(ref sums), cell);
    }

    // Loads limit this loop, so all that the paths of a stretch share is held in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Stop(PathState group, uint near)
    {
        if (!_hasThresholds)
            WriteThresholds();

        ref float lows = ref Trace.Views.StretchLows(), thresholds = ref _thresholds.First, ceilings = ref _ceilings[0];
        ref float statistics = ref Trace.Statistics, recentSums = ref Trace.RecentSums;
        PathState traced = Trace.Group;
        T reaches = T.Load(in _reaches[0]), before = Trace.Before, earlier = 0;
        StopSums<T> sums = _sums;
        for (int rows = Trace.Rows; rows > 0; rows -= Stretch, earlier += Stretch)
        {
            Row r0 = new(0, ref thresholds, earlier), r1 = new(1, ref thresholds, earlier);
            Row r2 = new(2, ref thresholds, earlier), r3 = new(3, ref thresholds, earlier);
            Row r4 = new(4, ref thresholds, earlier), r5 = new(5, ref thresholds, earlier);
            Row r6 = new(6, ref thresholds, earlier), r7 = new(7, ref thresholds, earlier);
            for (uint paths = Reaching(ref lows, group); paths != 0; paths &= paths - 1)
            {
                int lane = BitOperations.TrailingZeroCount(paths);
                ref float statistic = ref Unsafe.Add(ref statistics, lane);
                ref float recent = ref Unsafe.Add(ref recentSums, lane);

                // Backward, so that the first step to meet a cell's condition is the last to be selected.
                T step = 0, recentSum = 0;
                r7.Try(ref statistic, ref recent, ref step, ref recentSum);
                r6.Try(ref statistic, ref recent, ref step, ref recentSum);
                r5.Try(ref statistic, ref recent, ref step, ref recentSum);
                r4.Try(ref statistic, ref recent, ref step, ref recentSum);
                r3.Try(ref statistic, ref recent, ref step, ref recentSum);
                r2.Try(ref statistic, ref recent, ref step, ref recentSum);
                r1.Try(ref statistic, ref recent, ref step, ref recentSum);
                r0.Try(ref statistic, ref recent, ref step, ref recentSum);

                PathState path = group.At(lane);
                T stop = step & LaneSet.Mask<T>((uint)path.Word(Running)), count = stop + before;
                sums.Add(stop, Trace.MissOfPath(traced.At(lane), count, recentSum), count * reaches);

                int running = path.Word(Running) &= ~(int)T.AtMost(1, step);
                path[Ceiling] = Unsafe.Add(ref ceilings, (uint)BitOperations.TrailingZeroCount(running));
            }

            lows = ref Unsafe.Add(ref lows, Lanes);
            thresholds = ref Unsafe.Add(ref thresholds, Stretch * T.Count);
            statistics = ref Unsafe.Add(ref statistics, Stretch * Lanes);
            recentSums = ref Unsafe.Add(ref recentSums, Stretch * Lanes);
        }

        _sums = sums;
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

    /// <summary>One step of a stretch, with each cell's threshold there.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Row(int row, ref float thresholds, T earlierSteps)
    {
        private readonly T _thresholds = T.Load(in Unsafe.Add(ref thresholds, row * T.Count));
        private readonly T _step = earlierSteps + (row + 1);

        /// <summary>Selects this step and its sum, for the cells whose condition one path meets here.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Try(ref float statistics, ref float recentSums, ref T step, ref T recentSum)
        {
            T statistic = Unsafe.Add(ref statistics, row * Lanes);
            step = T.IfAtMost(statistic, _thresholds, _step, step);
            recentSum = T.IfAtMost(statistic, _thresholds, Unsafe.Add(ref recentSums, row * Lanes), recentSum);
        }
    }
}
