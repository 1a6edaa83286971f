using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>
/// The way in to one silo, keyed by its address. It passes exact cells to their grains there, so that a coordinator
/// chooses where they run and sends one message for many.
/// </summary>
[Alias("worker")]
internal interface ISiloGrain : IGrainWithStringKey
{
    /// <summary>The most cells in one call.</summary>
    const int MaxCells = 4096;

    /// <summary>
    /// Only for a message that is lost. A call to a silo that dies is given up as soon as that is known.
    /// </summary>
    const string Timeout = "00:05:00";

    [Alias("threads")]
    Task<int> GetThreads();

    [Alias("load"), ResponseTimeout("00:00:02")]
    Task<SiloLoad> GetLoad();

    /// <summary>Calls <see cref="ICellGrain.Solve"/> for each point of the stored case with this key.</summary>
    [Alias("solve"), ResponseTimeout(Timeout)]
    Task<CellOutcome[]> Solve(string owner, string caseKey, [Immutable] RulePoint[] points);
}
