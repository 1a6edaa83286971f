using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Adjacent columns of a <see cref="PathTable"/>, which hold one owner's state.</summary>
internal sealed class PathColumns(int count, int length)
{
    private readonly AlignedBuffer<float> _values = new(count * length);

    public int Count => count;

    /// <summary>Whether the owner still needs them for the present paths. If not, they are not moved.</summary>
    public bool IsInUse { get; set; } = true;

    /// <summary>The state of the paths from this slot on.</summary>
    public PathState this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref _values[slot], length);
    }

    public Span<float> Column(int column) => _values.Span.Slice(column * length, length);
}

/// <summary>A place in <see cref="PathColumns"/>. The kernel's loops use it, so it checks no bounds.</summary>
internal readonly ref struct PathState
{
    private readonly ref float _first;
    private readonly nint _stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PathState(ref float first, nint stride)
    {
        _first = ref first;
        _stride = stride;
    }

    public ref float this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref _first, column * _stride);
    }

    /// <summary>A column that holds whole numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int Word(int column) => ref Unsafe.As<float, int>(ref this[column]);

    /// <summary>The place so many slots further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PathState At(int lane) => new(ref Unsafe.Add(ref _first, lane), _stride);
}
