using Sweep.Application;
using Sweep.Silo;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Where a command's sweeps run and are kept.</summary>
/// <param name="Flags">Those that lead a command to the same place, each after a space, with no secret.</param>
internal abstract record ExecutionTarget(string Flags)
{
    public bool IsCluster => this is Cluster;

    /// <summary>False for a store that has not been made yet.</summary>
    public bool Exists => this is not Local local || Path.Exists(local.Store);

    public Venue Venue =>
        new(this is Local local ? Math.Min(local.Threads, Environment.ProcessorCount) : null, Flags, Venue.LocalUser);

    /// <summary>Fails if the store has not been made yet, for a command that only acts on what is stored.</summary>
    public ExecutionTarget RequireExisting() => Exists ? this : throw new InvalidInputException(
        $"There is no store at {((Local)this).Store}, and so no sweep. Check --store, or start one with 'sweep run'.");

    /// <summary>A silo inside this process, with its results in one SQLite file.</summary>
    internal sealed record Local(string Store, int Threads, string Flags) : ExecutionTarget(Flags);

    /// <summary>The silos that share a Redis.</summary>
    internal sealed record Cluster(RedisAddress Redis, TlsCredentials Tls, string Flags) : ExecutionTarget(Flags);
}
