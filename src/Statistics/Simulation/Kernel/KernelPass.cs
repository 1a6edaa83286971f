using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>
/// The simulation kernel. Many paths move in step, so that they share each t value. For sixteen paths at a time, a
/// block of observations goes through three stages that stay in the first-level cache: the sampler draws, the trace
/// follows the statistic, and the detectors stop the cells. Then the paths that go on are packed together.
/// </summary>
internal sealed class KernelPass<T> : Pass
    where T : struct, ILanes<T>
{
    private const int Lanes = Sampler.Lanes;
    private const int MinRows = 4;

    // Packing moves every path, so it waits until one in so many has ended.
    private const int PathsPerEnded = 16;

    private readonly PathTable _paths;
    private readonly Sampler _sampler;
    private readonly PathTrace<T> _trace;
    private readonly KernelCell[] _cells;
    private readonly StopDetector<T>[] _detectors;
    private readonly List<StopDetector<T>> _unfinished = [];
    private readonly AlignedBuffer<float> _block = new(Sampler.MaxRows * Lanes);

    // For each group, a bit for each path on which some cell has not stopped.
    private readonly uint[] _running;
    private readonly int _cap;
    private readonly int _firstRows;

    public KernelPass(PassPlan plan)
    {
        _paths = new(Math.Clamp(StopDetectors.MaxPaths(plan) / Lanes * Lanes, Lanes, plan.Model.MaxOpenPaths));
        _running = new uint[_paths.Capacity / Lanes];

        Sampler outputs = plan.Model.NewSampler<T>(plan.Budget.Seed, _paths);
        _sampler = plan.Rule.BatchSize == 1 ? outputs : new BatchSampler<T>(outputs, plan.Rule.BatchSize);
        _trace = new(plan, _paths);
        _cap = plan.Budget.MaxObservations;

        var bounds =
            plan.Points.Select(point => point.Eta).Distinct().ToDictionary(eta => eta, eta => new BoundWindow(eta));
        _cells = [.. plan.Points.Select(point => new KernelCell(plan, point.Delta, bounds[point.Eta]))];
        _detectors = StopDetectors.For(plan, _cells, _trace, _paths);

        // A path wastes half a block past its end, and pays a fixed cost for each block. The two balance where a block
        // is about the root of a path's length.
        double length = plan.Points.Max(point => PathLength.Guess(plan.Model, plan.Rule, point));
        _firstRows = Sampler.MaxRows;
        while (_firstRows > MinRows && 4 * length <= _firstRows * _firstRows)
            _firstRows /= 2;
    }

    public override Tally[] Run(long first, long count, CancellationToken cancellation)
    {
        for (long done = 0; done < count; done += _paths.Capacity)
        {
            Start(first + done, (int)Math.Min(_paths.Capacity, count - done));
            Walk(cancellation);
        }

        return Array.ConvertAll(_cells, cell => cell.Tally(count));
    }

    private void Start(long first, int count)
    {
        for (int slot = 0; slot < count; slot += Lanes)
            _sampler.Start(slot, first + slot);

        foreach (StopDetector<T> detector in _detectors)
            detector.Start(count);

        _paths.Occupy(count);
        _unfinished.Clear();
        _unfinished.AddRange(_detectors);
    }

    private void Walk(CancellationToken cancellation)
    {
        for (int before = 0, rows = _firstRows; _unfinished.Count > 0 && before < _cap; before += rows)
        {
            // Blocks grow to 8 rows at k = 8, 16 at 64 and 32 at 512. Each starts at a multiple of its rows.
            if (rows < Sampler.MaxRows && before == rows * rows * rows / 8)
                rows *= 2;

            _trace.MoveTo(before, Math.Min(rows, _cap - before));
            Span<uint> running = _running.AsSpan(0, (_paths.Count + Lanes - 1) / Lanes);
            int ended = _paths.Count - Advance(running, _block.Span[..(rows * Lanes)], cancellation);
            EndBlock();
            if (ended * PathsPerEnded >= _paths.Count)
                _paths.Pack<T>(running);
        }

        foreach (StopDetector<T> detector in _unfinished)
            detector.Cap(_paths.Count, _cap);
    }

    // Drops the detectors that have nothing left to stop.
    private void EndBlock()
    {
        int kept = 0;
        Span<StopDetector<T>> detectors = CollectionsMarshal.AsSpan(_unfinished);
        foreach (StopDetector<T> detector in detectors)
        {
            if (detector.EndBlock())
                detectors[kept++] = detector;
            else
                detector.State.IsInUse = false;
        }

        CollectionsMarshal.SetCount(_unfinished, kept);
    }

    // Takes each group through one block, and returns the number of paths that go on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(Span<uint> running, Span<float> block, CancellationToken cancellation)
    {
        ReadOnlySpan<StopDetector<T>> detectors = CollectionsMarshal.AsSpan(_unfinished);
        int count = 0;
        for (int group = 0; group < running.Length; group++)
        {
            cancellation.ThrowIfCancellationRequested();
            _sampler.Fill(group * Lanes, _trace.Before, block);
            _trace.Follow(group * Lanes, block);

            uint paths = 0;
            foreach (StopDetector<T> detector in detectors)
                paths |= detector.Read(group * Lanes);

            running[group] = paths;
            count += BitOperations.PopCount(paths);
        }

        Drawn += running.Length * block.Length;
        return count;
    }
}
