using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// A sum of any number of floats for each of sixteen paths, kept as a settled part and a small recent one. The caller
/// adds a few dozen terms to the recent part and then calls <see cref="Settle"/>, so rounding does not pile up.
/// </summary>
internal readonly struct LongSum<T>()
    where T : struct, ILanes<T>
{
    public AlignedBuffer<float> Settled { get; } = new(Sampler.Lanes);

    public AlignedBuffer<float> Recent { get; } = new(Sampler.Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int lane)
    {
        T.Store(0, ref Settled[lane]);
        T.Store(0, ref Recent[lane]);
    }

    /// <summary>
    /// Moves the recent part into the settled one, and leaves behind exactly what did not fit (Knuth's TwoSum).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(int lane)
    {
        T settled = T.Load(in Settled[lane]), recent = T.Load(in Recent[lane]);
        T total = settled + recent, taken = total - settled;
        T.Store(total, ref Settled[lane]);
        T.Store(settled - (total - taken) + (recent - taken), ref Recent[lane]);
    }
}
