using System.Diagnostics;

namespace Sweep.Grains;

/// <summary>
/// Simulates a tile's cells on the same paths, in blocks of replications over all silos. Blocks are added in order,
/// so a tally always covers replications [0, n): one number says how far a cell has come, and no block counts twice.
/// </summary>
internal sealed class SharedPass(SimulationEngine engine, CellPoint[] points, TileWork work, CellRecords records)
{
    private const int CellsPerCall = 256;

    private static readonly TimeSpan CheckpointEvery = TimeSpan.FromSeconds(2);

    private readonly BlockSizer _sizer = new();
    private Checkpoint[] _states = [];
    private int[] _open = [.. Enumerable.Range(0, points.Length)];
    private long _savedAt = Stopwatch.GetTimestamp();
    private bool _saved;

    public async Task Run(CancellationToken cancellation)
    {
        _states = await Faults.Persist(() => records.ReadCheckpoints(engine, points), cancellation);
        _saved = Array.Exists(_states, state => state.Target > 0);
        work.Inherit(_saved ? Share() : 0);
        try
        {
            while (await FinishThoseMet(cancellation))
                await RunRound(cancellation);
        }
        catch (OperationCanceledException)
        {
            await Save();
            throw;
        }
        catch (Exception error) when (Faults.IsTheCells(error))
        {
            await work.Fail(Array.ConvertAll(_open, cell => (points[cell], error.Message)));
        }
    }

    // A budget is asked only at the totals that it named, so a cell stops where it would stop alone.
    private async Task<bool> FinishThoseMet(CancellationToken cancellation)
    {
        foreach (int cell in _open.Where(IsAtTarget))
            _states[cell] = _states[cell] with { Target = engine.NextTotal(_states[cell].Tally) };

        int[] met = Array.FindAll(_open, IsAtTarget);
        await Task.WhenAll(met.Chunk(CellsPerCall)
            .Select(cells => work.Finish(PointsOf(cells), Array.ConvertAll(cells, cell => _states[cell].Tally))));
        _open = Array.FindAll(_open, cell => !IsAtTarget(cell));

        // Now, since a pass that takes over from this one is given only the cells that are not finished.
        if (_saved && met.Length > 0)
            await Faults.Persist(() => records.RemoveCheckpoints(engine, PointsOf(met)), cancellation);
        return _open.Length > 0;
    }

    // Takes the cells that are furthest behind on to their target, or until they draw level with others.
    private async Task RunRound(CancellationToken cancellation)
    {
        long next = _open.Min(Done);
        int[] cells = Array.FindAll(_open, cell => Done(cell) == next);
        long end = _open.Min(cell => Done(cell) == next ? _states[cell].Target : Done(cell));
        CellPoint[] served = PointsOf(cells);
        _sizer.Serve(engine, served);

        Task added = Task.CompletedTask;
        while (next < end && !added.IsFaulted)
        {
            Worker reserved = await work.Reserve();
            Block block = new(served, next, _sizer.Next(end - next, work.Threads));
            added = AddAfter(added, Simulate(reserved, block), cells);
            next += block.Count;
        }

        await added.WaitAsync(cancellation);
    }

    private async Task<Sums[]> Simulate(Worker reserved, Block block)
    {
        BlockResult result = await work.Simulate(reserved, block);
        _sizer.Learn(block, result);
        return result.Tallies;
    }

    private async Task AddAfter(Task earlier, Task<Sums[]> block, int[] cells)
    {
        await earlier;
        foreach ((int cell, Sums tally) in cells.Zip(await block))
            _states[cell] = _states[cell] with { Tally = _states[cell].Tally + tally };

        work.Advance(Share());
        if (Stopwatch.GetElapsedTime(_savedAt) > CheckpointEvery)
            await Save();
    }

    private async Task Save()
    {
        try
        {
            _saved = true;
            await records.WriteCheckpoints(
                engine, _open.Where(cell => Done(cell) > 0).Select(cell => (points[cell], _states[cell])));
        }
        catch (TimeoutException)
        {
            // The work goes on while the store is away, and the next checkpoint holds this one's.
        }

        _savedAt = Stopwatch.GetTimestamp();
    }

    private double Share() =>
        _open.Min(Done) / _open.Max(cell => Math.Max(_states[cell].Target, engine.LikelyTotal(_states[cell].Tally)));

    private CellPoint[] PointsOf(int[] cells) => Array.ConvertAll(cells, cell => points[cell]);

    private long Done(int cell) => _states[cell].Tally.Replications;

    private bool IsAtTarget(int cell) => Done(cell) == _states[cell].Target;
}
