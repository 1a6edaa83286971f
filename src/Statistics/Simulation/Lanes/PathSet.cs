using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>A set of the sixteen paths, as a word with a bit for each, seen from one vector of them.</summary>
internal static class PathSet
{
    private static ReadOnlySpan<int> Bits =>
        [0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000];

    /// <summary>The bits of the paths in the vector that starts at <paramref name="lane"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Within<T>(uint paths, int lane)
        where T : struct, ILanes<T> => (paths >> lane) & ((1u << T.Count) - 1);

    /// <summary>The same as a word of all ones in each of their lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Mask<T>(uint paths, int lane)
        where T : struct, ILanes<T>
    {
        T bits = T.Word((int)paths) & T.Load(in MemoryMarshal.Cast<int, float>(Bits)[lane]);
        return T.AddWords(bits, T.Word(int.MaxValue)) >> 31;
    }
}
