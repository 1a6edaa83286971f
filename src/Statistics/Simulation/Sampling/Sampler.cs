namespace Sweep.Statistics;

/// <summary>
/// Draws paths in groups of sixteen, and keeps their state in a <see cref="PathTable"/>. A path depends on the seed and
/// its replication's number alone: not on its slot, its neighbours, the vector width or the size of the blocks.
/// </summary>
internal abstract class Sampler
{
    /// <summary>The paths in a group, and so in a row of a block.</summary>
    public const int Lanes = 16;

    /// <summary>The most rows in a block.</summary>
    public const int MaxRows = 32;

    /// <summary>
    /// Gives the group at <paramref name="slot"/> the paths of replication <paramref name="first"/> and the fifteen
    /// after it.
    /// </summary>
    public abstract void Start(int slot, long first);

    /// <summary>
    /// Gives one slot the path of another replication, from the next block on, and says whether it could. That pays
    /// where paths differ much in length, since the others then need not wait for the longest.
    /// </summary>
    public virtual bool TryRestart(int slot, long replication) => false;

    /// <summary>Writes a group's next draws, a row for each step. The number of rows is even.</summary>
    /// <param name="slot">The group's first slot.</param>
    /// <param name="before">The rows that it has had since <see cref="Start"/>.</param>
    /// <param name="block">Takes the draws.</param>
    public abstract void Fill(int slot, long before, Span<float> block);
}
