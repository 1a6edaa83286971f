using System.Diagnostics;

namespace Sweep.Grains;

/// <summary>The latest run of a sweep, as its coordinator last stored it.</summary>
/// <param name="Status">Its counts and its state.</param>
/// <param name="Surveyed">Whether the cells that were stored before it began have all been counted as reused.</param>
/// <param name="ProcessId">The embedded silo's process, without which the run cannot go on; null in a cluster.</param>
/// <param name="Versions">With these its cells can still be found when an engine has changed.</param>
internal sealed record RunRecord(SweepStatus Status, bool Surveyed, int? ProcessId, AlgorithmVersions Versions)
{
    // Running coordinators write every second. This only tells a reused process id from the one that was meant.
    private static readonly TimeSpan MaxSilence = TimeSpan.FromSeconds(30);

    /// <summary>The status, allowing for a process that was killed and could not say so.</summary>
    public SweepStatus Observe() =>
        Status.State == SweepState.Running && ProcessId is { } id
        && (DateTimeOffset.UtcNow - Status.UpdatedAt > MaxSilence || !IsAlive(id))
            ? Status with { State = SweepState.Interrupted, SecondsLeft = null }
            : Status;

    private static bool IsAlive(int id)
    {
        try
        {
            Process.GetProcessById(id).Dispose();
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
