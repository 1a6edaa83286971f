namespace Sweep.Grains;

/// <summary>
/// The coordinator of one sweep, keyed by the id of its plan. Every call is safe to repeat. For an id that was never
/// submitted, all but a submission throw <see cref="Statistics.InvalidInputException"/>.
/// </summary>
[Alias("sweep")]
internal interface ISweepGrain : IGrainWithStringKey
{
    /// <summary>The most cells that <see cref="GetCells"/> returns at once.</summary>
    const int PageSize = 4096;

    /// <summary>
    /// Checks and stores the plan, and starts a run unless one is going. It does not wait for the run.
    /// </summary>
    [Alias("submit-as")]
    Task<SweepStatus> SubmitAs(SweepPlan plan, string? user);

    /// <summary>
    /// For the first release's console, as are the next three. Later ones use <see cref="IJobGrain"/>.
    /// </summary>
    [Alias("submit")]
    Task<SweepStatus> Submit(SweepPlan plan);

    [Alias("resume")]
    Task<SweepStatus> Resume();

    [Alias("cancel")]
    Task<SweepStatus> Cancel();

    [Alias("status")]
    Task<SweepStatus> GetStatus(TimeSpan wait = default);

    [Alias("plan")]
    Task<SweepPlan> GetPlan();

    /// <summary>A page of a sheet's cells from number <paramref name="first"/> on, finished or not.</summary>
    [Alias("cells")]
    Task<Cell[]> GetCells(int sheet, long first);

    /// <summary>The cells that a sheet's contours are drawn from, finished or not.</summary>
    [Alias("map-cells")]
    Task<Cell[]> GetMapCells(int sheet);

    /// <summary>The contours of a sheet, as far as its cells are known.</summary>
    [Alias("contours")]
    Task<ContoursReply> GetContours(int sheet);
}
