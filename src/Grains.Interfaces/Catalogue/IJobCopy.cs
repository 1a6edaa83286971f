namespace Sweep.Grains;

/// <summary>Copies jobs from one store to another. It is no grain: it works on the stores themselves.</summary>
public interface IJobCopy
{
    /// <summary>
    /// Copies a job, and returns the number of its cells. A copy that was cut short can be made again.
    /// </summary>
    Task<long> Copy(JobKind kind, string id, CancellationToken cancellation);
}
