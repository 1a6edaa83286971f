using System.Globalization;

namespace Sweep.Client;

/// <summary>The user's command, and the seeds that its replications get.</summary>
/// <param name="Command">The program and its arguments, with their placeholders.</param>
/// <param name="Seed">Fixes the seeds of all the replications.</param>
/// <param name="Groups">The columns of its output that tell scenarios apart.</param>
internal sealed record Simulator(IReadOnlyList<string> Command, long Seed, IReadOnlyList<string> Groups)
{
    private const string ReplicationMark = "{replication}";
    private const string SeedMark = "{seed}";
    private const uint Mask = int.MaxValue;

    /// <summary>Whether one replication's command differs from another's.</summary>
    public bool Varies => Command.Any(argument => argument.Contains(ReplicationMark) || argument.Contains(SeedMark));

    public string[] CommandOf(int replication) =>
    [
        .. Command.Select(argument => argument
            .Replace(ReplicationMark, replication.ToString(CultureInfo.InvariantCulture))
            .Replace(SeedMark, SeedOf(replication).ToString(CultureInfo.InvariantCulture))),
    ];

    /// <summary>
    /// A seed from 1 to 2³¹ − 1, which every generator takes. No two replications share one, and neighbours are
    /// unrelated, since simple generators give related streams for related seeds. Journals depend on this function.
    /// </summary>
    public int SeedOf(int replication)
    {
        uint start = Mix((uint)Seed ^ Mix((uint)(Seed >> 31)));
        return (int)Mix((uint)(((long)start + replication) % Mask) + 1);
    }

    // Each step permutes the 31-bit numbers and leaves 0 in place. The multipliers are those of MurmurHash3's finaliser.
    private static uint Mix(uint bits)
    {
        bits &= Mask;
        bits = ((bits ^ (bits >> 16)) * 0x85EBCA6B) & Mask;
        bits = ((bits ^ (bits >> 13)) * 0xC2B2AE35) & Mask;
        return bits ^ (bits >> 16);
    }
}
