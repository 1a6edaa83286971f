using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Sweep.Statistics;

/// <summary>One replication, from 1, of one scenario, from 0.</summary>
internal readonly record struct RunId(int Scenario, int Replication);

/// <summary>All that a simulator is told about a run.</summary>
internal sealed record RunRequest(
    int Replication, int Seed, IReadOnlyList<string> Parameters, IReadOnlyList<string> Values);

/// <summary>The runs that a study may make: its scenarios, and the seed of each replication.</summary>
/// <param name="Scenarios">The scenarios.</param>
/// <param name="Seed">Fixes the seeds of all the replications.</param>
/// <param name="IndependentSeeds">
/// Whether each scenario has its own seeds. Otherwise replication i has one in all.
/// </param>
internal sealed record RunPlan(ScenarioSet Scenarios, long Seed, bool IndependentSeeds = false)
{
    public const int MaxReplications = 10_000_000;

    private const uint Mask = int.MaxValue;

    /// <summary>
    /// A seed from 1 to 2³¹ − 1, which every generator takes. No two replications of a stream share one, and neighbours
    /// are unrelated, since simple generators give related streams for related seeds. Stored runs depend on this.
    /// </summary>
    public static int SeedOf(long stream, int replication)
    {
        uint start = Mix((uint)stream ^ Mix((uint)(stream >> 31)));
        return (int)Mix((uint)(((long)start + replication) % Mask) + 1);
    }

    /// <summary>The number that fixes a scenario's seeds. It does not depend on the study's other scenarios.</summary>
    public long StreamOf(int scenario) => IndependentSeeds
        ? BinaryPrimitives.ReadInt64LittleEndian(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{Seed}\n{Scenarios.KeyOf(scenario)}"))) & long.MaxValue
        : Seed;

    public int SeedOf(RunId run) => SeedOf(StreamOf(run.Scenario), run.Replication);

    public RunRequest Request(RunId run) =>
        new(run.Replication, SeedOf(run), Scenarios.Parameters, Scenarios.Rows[run.Scenario]);

    /// <summary>"replication 7", or "replication 7 of servers=3".</summary>
    public string Describe(RunId run) => $"replication {run.Replication}"
        + (Scenarios.Parameters.Count == 0 ? "" : $" of {Scenarios.Settings(run.Scenario)}");

    /// <summary><see cref="Describe"/> with a capital, to begin a sentence.</summary>
    public string DescribeCapitalised(RunId run) => $"R{Describe(run)[1..]}";

    // Each step permutes the 31-bit numbers and leaves 0 in place. The multipliers are from MurmurHash3's finaliser.
    private static uint Mix(uint bits)
    {
        bits &= Mask;
        bits = ((bits ^ (bits >> 16)) * 0x85EBCA6B) & Mask;
        bits = ((bits ^ (bits >> 13)) * 0xC2B2AE35) & Mask;
        return bits ^ (bits >> 16);
    }
}
