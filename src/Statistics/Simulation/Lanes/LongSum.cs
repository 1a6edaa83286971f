using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// A sum of any number of floats in each lane, kept as a settled part and a small recent one. The caller adds a few
/// dozen terms to the recent part and then calls <see cref="Settle"/>, so rounding does not pile up.
/// </summary>
internal struct LongSum<T>
    where T : struct, ILanes<T>
{
    public T Settled;
    public T Recent;

    /// <summary>Loads the sums from this column and the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LongSum(PathState state, int column)
    {
        Settled = T.Load(in state[column]);
        Recent = T.Load(in state[column + 1]);
    }

    public readonly T Total
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Settled + Recent;
    }

    /// <summary>
    /// Moves the recent part into the settled one, and leaves behind exactly what did not fit (Knuth's TwoSum).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle()
    {
        T total = Total, taken = total - Settled;
        Recent = Settled - (total - taken) + (Recent - taken);
        Settled = total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Save(PathState state, int column)
    {
        T.Store(Settled, ref state[column]);
        T.Store(Recent, ref state[column + 1]);
    }
}
