using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>Numbers that start on a cache line, so that no vector straddles two.</summary>
internal readonly struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int Line = 64;

    private readonly T[] _pinned;
    private readonly nint _start;
    private readonly int _length;

    public AlignedBuffer(int length)
    {
        _pinned = GC.AllocateArray<T>(length + (Line / Unsafe.SizeOf<T>()), pinned: true);
        _start = (-Marshal.UnsafeAddrOfPinnedArrayElement(_pinned, 0) & (Line - 1)) / Unsafe.SizeOf<T>();
        _length = length;
    }

    public ref T First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_pinned), _start);
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref First, _length);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Span[index];
    }
}
