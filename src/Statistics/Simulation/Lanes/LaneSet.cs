using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>A set of up to sixteen lanes, as a word with a bit for each.</summary>
internal static class LaneSet
{
    private static ReadOnlySpan<int> Bits =>
        [0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000];

    /// <summary>The bits of the vector that starts at <paramref name="lane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Within<T>(uint set, int lane)
        where T : struct, ILanes<T> => (set >> lane) & ((1u << T.Count) - 1);

    /// <summary>A word of all ones in each lane of the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Mask<T>(uint set)
        where T : struct, ILanes<T>
    {
        T bits = T.Word((int)set) & T.Load(in MemoryMarshal.Cast<int, float>(Bits)[0]);
        return T.AddWords(bits, T.Word(int.MaxValue)) >> 31;
    }
}
