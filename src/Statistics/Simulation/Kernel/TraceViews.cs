using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// A trace's statistics in the forms that only some detectors read. Each is made once, when it is first asked for.
/// </summary>
internal sealed class TraceViews<T>(PathTrace<T> trace)
    where T : struct, ILanes<T>
{
    /// <summary>The steps in a stretch, the part of a block that a vector of cells is compared with at once.</summary>
    public const int StretchRows = 8;

    private const int Lanes = Sampler.Lanes;
    private const int MaxRows = Sampler.MaxRows;

    private readonly AlignedBuffer<float> _stretchLows = new(MaxRows / StretchRows * Lanes);
    private readonly AlignedBuffer<float> _paths = new(Lanes * MaxRows);
    private bool _hasStretchLows;
    private uint _copiedPaths;

    /// <summary>Says that the trace has followed another group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => (_hasStretchLows, _copiedPaths) = (false, 0);

    /// <summary>For each stretch of the block, a row with the least statistic of each path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref float StretchLows()
    {
        if (!_hasStretchLows)
            WriteStretchLows();

        return ref _stretchLows.First;
    }

    /// <summary>The statistics of a path that <see cref="CopyPaths"/> was given, step after step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> Path(int lane) => _paths.Span.Slice(lane * MaxRows, trace.Rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyPaths(uint wanted)
    {
        ref float statistics = ref trace.Statistics;
        for (uint left = wanted & ~_copiedPaths; left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            Span<float> path = _paths.Span.Slice(lane * MaxRows, trace.Rows);
            ref float column = ref Unsafe.Add(ref statistics, lane);
            for (int row = 0; row < path.Length; row++)
                path[row] = Unsafe.Add(ref column, row * Lanes);
        }

        _copiedPaths |= wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteStretchLows()
    {
        _hasStretchLows = true;
        ref float statistics = ref trace.Statistics, lows = ref _stretchLows.First;
        for (nint first = 0, rows = trace.Rows; first < rows; first += StretchRows)
        {
            nint end = Math.Min(first + StretchRows, rows) * Lanes;
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T low = float.PositiveInfinity;
                for (nint at = (first * Lanes) + lane; at < end; at += Lanes)
                    low = T.Min(low, T.Load(in Unsafe.Add(ref statistics, at)));

                T.Store(low, ref Unsafe.Add(ref lows, (first / StretchRows * Lanes) + lane));
            }
        }
    }
}
