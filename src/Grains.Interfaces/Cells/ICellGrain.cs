namespace Sweep.Grains;

/// <summary>
/// One point of one scenario, keyed by that identity. Its result is a function of the key alone, so a repeated call or
/// a second activation does no harm. <c>owner</c> names the sweep whose share of the compute threads is used.
/// </summary>
[Alias("cell-grain")]
internal interface ICellGrain : IGrainWithStringKey
{
    /// <summary>
    /// Makes sure that the result is stored. An exact cell computes it; a simulated one is given its tally.
    /// </summary>
    [Alias("finish"), ResponseTimeout(IWorkerGrain.Timeout)]
    Task<CellOutcome> Finish(string owner, Sums tally);

    /// <summary>Walks a block of this cell's paths, and judges on them every cell that shares them.</summary>
    [Alias("simulate"), ResponseTimeout(IWorkerGrain.Timeout)]
    Task<BlockResult> Simulate(string owner, Block block);
}
