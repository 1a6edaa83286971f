namespace Sweep.Application;

/// <summary>Where jobs run and who is asking, as far as the use cases need to know.</summary>
/// <param name="Threads">The compute threads of an embedded silo; null for a cluster.</param>
/// <param name="Flags">Those that lead a command to the same store, each after a space, with no secret.</param>
/// <param name="User">The name that jobs are submitted under; null for none.</param>
internal sealed record Venue(int? Threads, string Flags, string? User = null)
{
    /// <summary>The user of this process: <c>SWEEP_USER</c>, or else the login name.</summary>
    public static string LocalUser =>
        Environment.GetEnvironmentVariable("SWEEP_USER")?.Trim() is { Length: > 0 } name ? name
        : Environment.UserName is { Length: > 0 } login ? login
        : "unknown";

    public bool IsCluster => Threads is null;
}

/// <summary>What every use case on a store or a cluster works with.</summary>
internal sealed record JobContext(IGrainFactory Grains, Venue Venue, IUserNotices Notices);
