using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sweep.Statistics;

/// <summary>
/// The state of the paths that move together. Each path has a slot, and whoever must remember something of a path adds
/// a column for it. A path can then move to another slot without its columns' owners knowing.
/// </summary>
/// <remarks>
/// Slots are read in groups of <see cref="Sampler.Lanes"/>. The last group's vacant slots hold NaN in every column.
/// </remarks>
/// <param name="capacity">The most paths, a multiple of <see cref="Sampler.Lanes"/>.</param>
internal sealed class PathTable(int capacity)
{
    private const int Lanes = Sampler.Lanes;

    // For each set of eight lanes, given as a bit for each, the numbers of its members.
    private static readonly Vector256<int>[] Members = [.. Enumerable.Range(0, 256).Select(MembersOf)];

    private readonly List<PathColumns> _columns = [];

    // For each vector of slots, the lanes that are kept and the slot that the first of them moves to.
    private readonly int[] _keptLanes = new int[capacity + Lanes];
    private readonly int[] _targets = new int[capacity];

    public int Capacity { get; } = capacity;

    /// <summary>The paths, which fill the first slots.</summary>
    public int Count { get; private set; } = capacity;

    public PathColumns AddColumns(int count)
    {
        _columns.Add(new(count, Capacity + Lanes));
        return _columns[^1];
    }

    /// <summary>Says that new paths have been started in the first <paramref name="count"/> slots.</summary>
    public void Occupy(int count)
    {
        Count = count;
        foreach (PathColumns columns in _columns)
        {
            columns.IsInUse = true;
            for (int column = 0; column < columns.Count; column++)
                columns.Column(column).Slice(count, Lanes).Fill(float.NaN);
        }
    }

    /// <summary>Takes over a path from a table with the same columns.</summary>
    public void Copy(PathTable source, int sourceSlot, int slot)
    {
        for (int i = 0; i < _columns.Count; i++)
        {
            for (int column = 0; column < _columns[i].Count; column++)
                _columns[i][slot].Word(column) = source._columns[i][sourceSlot].Word(column);
        }
    }

    /// <summary>Moves some of the paths to the first slots, and drops the others.</summary>
    /// <param name="kept">For each group, a bit for each path to keep.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack<T>(ReadOnlySpan<uint> kept)
        where T : struct, ILanes<T>
    {
        int count = 0, end = kept.Length * Lanes;
        for (int slot = 0; slot < end; slot += T.Count)
        {
            _targets[slot / T.Count] = count;
            count += ListLanes<T>(LaneSet.Within<T>(kept[slot / Lanes], slot % Lanes), slot);
        }

        Count = count;
        foreach (PathColumns columns in CollectionsMarshal.AsSpan(_columns))
        {
            for (int column = 0; columns.IsInUse && column < columns.Count; column++)
                PackColumn<T>(ref columns[0][column], _targets.AsSpan(0, end / T.Count));
        }
    }

    private static Vector256<int> MembersOf(int set) =>
        Vector256.Create([.. Enumerable.Range(0, 8).Where(lane => ((set >> lane) & 1) != 0), .. new int[8]]);

    // A vector never moves up, so it overwrites only slots that have been read.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PackColumn<T>(ref float values, ReadOnlySpan<int> targets)
        where T : struct, ILanes<T>
    {
        ref float keptLanes = ref Unsafe.As<int, float>(ref _keptLanes[0]);
        nint slot = 0;
        foreach (int target in targets)
        {
            T moved = T.Shuffle(T.Load(in Unsafe.Add(ref values, slot)), T.Load(in Unsafe.Add(ref keptLanes, slot)));
            T.Store(moved, ref Unsafe.Add(ref values, (uint)target));
            slot += T.Count;
        }

        for (int lane = 0; lane < Lanes; lane += T.Count)
            T.Store(float.NaN, ref Unsafe.Add(ref values, Count + lane));
    }

    // Writes the numbers of a vector's kept lanes, and returns how many they are.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListLanes<T>(uint lanes, int slot)
        where T : struct, ILanes<T>
    {
        int listed = 0;
        for (int first = 0; first < T.Count; first += 8)
        {
            byte eight = (byte)(lanes >> first);
            (Members[eight] + Vector256.Create(first)).CopyTo(_keptLanes, slot + listed);
            listed += BitOperations.PopCount(eight);
        }

        return listed;
    }
}
