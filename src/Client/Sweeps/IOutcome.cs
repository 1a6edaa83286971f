using Sweep.Reports;

namespace Sweep.Client;

/// <summary>How a kind of sweep presents what it has found.</summary>
internal interface IOutcome
{
    /// <summary>Waits for the run, prints its result, writes its report, and returns the exit status.</summary>
    /// <param name="folder">The folder for the report; null for no report.</param>
    /// <param name="json">Whether to print JSON.</param>
    Task<int> CompleteAsync(string? folder, bool json);

    /// <summary>Writes the report of the cells that are stored, and returns the page's path.</summary>
    /// <param name="folder">Where it goes.</param>
    /// <param name="choice">What the user chooses now, in place of what the experiment chose.</param>
    Task<string> ReportAsync(string folder, ReportChoice choice);
}
