namespace Sweep.Grains;

/// <summary>How the grains differ between a cluster and an embedded silo.</summary>
/// <param name="Unattended">Whether a running sweep goes on after the loss of its silo, with no client asking.</param>
internal sealed record GrainSettings(bool Unattended)
{
    /// <summary>
    /// How long a doubtful fault is retried. Membership takes far less to settle after the loss of a silo.
    /// </summary>
    public TimeSpan GiveUpAfter { get; init; } = TimeSpan.FromMinutes(2);
}
