using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Stops and scores some of a pass's cells on every path of its trace.</summary>
/// <remarks>
/// For each path it keeps the highest <see cref="KernelCell.Ceiling"/> of its cells that still run there. Most blocks
/// stay above that, and cost one comparison however many the cells are.
/// </remarks>
/// <param name="cells">The cells, the highest ceiling first.</param>
/// <param name="trace">What it reads.</param>
/// <param name="state">Its columns. The first is <see cref="Ceiling"/>.</param>
internal abstract class StopDetector<T>(KernelCell[] cells, PathTrace<T> trace, PathColumns state)
    where T : struct, ILanes<T>
{
    /// <summary>The column of each path's ceiling, which is NaN once all the cells have stopped on it.</summary>
    protected const int Ceiling = 0;

    private uint _running;

    public PathColumns State { get; } = state;

    protected KernelCell[] Cells { get; } = cells;

    protected PathTrace<T> Trace { get; } = trace;

    /// <summary>Begins on new paths in the first <paramref name="count"/> slots.</summary>
    public virtual void Start(int count) => State.Column(Ceiling)[..count].Fill(Cells[0].Ceiling);

    /// <summary>Reads the group that the trace has followed, and returns a bit for each path that goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Read(int slot)
    {
        PathState group = State[slot];
        uint near = Reaching(ref Trace.Lowest, group), running = 0;
        if (near != 0)
            Stop(group, near);

        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
            running |= T.AtMost(0, T.Load(in group.At(lane)[Ceiling])) << lane;

        _running |= running;
        return running;
    }

    /// <summary>Ends a block once every group has been read, and says whether any path goes on.</summary>
    public virtual bool EndBlock()
    {
        (bool goesOn, _running) = (_running != 0, 0);
        return goesOn;
    }

    /// <summary>Ends the cells that still run on the first <paramref name="count"/> paths.</summary>
    public void Cap(int count, long cap)
    {
        for (int slot = 0; slot < count; slot++)
        {
            for (int cell = 0; cell < Cells.Length && !float.IsNaN(State[slot][Ceiling]); cell++)
            {
                if (IsRunning(State[slot], cell))
                    Cells[cell].AddCapped(cap);
            }
        }
    }

    /// <summary>A bit for each path of a group whose value among these sixteen is at most its ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static uint Reaching(ref float lows, PathState group)
    {
        uint paths = 0;
        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
        {
            T low = T.Load(in Unsafe.Add(ref lows, lane));
            paths |= T.AtMost(low, T.Load(in group.At(lane)[Ceiling])) << lane;
        }

        return paths;
    }

    /// <summary>Scores the cells that stop in this block, and updates the paths' state.</summary>
    /// <param name="group">The state of the group that the trace has followed.</param>
    /// <param name="near">A bit for each of its paths on which a cell may stop.</param>
    protected abstract void Stop(PathState group, uint near);

    /// <summary>Whether this cell still runs on a path where some cell does.</summary>
    protected abstract bool IsRunning(PathState path, int cell);
}
