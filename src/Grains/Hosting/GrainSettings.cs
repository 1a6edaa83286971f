namespace Sweep.Grains;

/// <summary>How the grains differ between a cluster and an embedded silo.</summary>
/// <param name="Unattended">Whether a running sweep is carried on after the loss of its silo, with no client asking.</param>
internal sealed record GrainSettings(bool Unattended);
