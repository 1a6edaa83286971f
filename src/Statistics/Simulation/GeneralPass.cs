using System.Numerics;

namespace Sweep.Statistics;

/// <summary>
/// The general engine: it gives any procedure the paths of any model, and scores what each run claims. The exact
/// engines and the vector kernel are fast paths, which the tests hold to this.
/// </summary>
internal sealed class GeneralPass : Pass
{
    private const int Lanes = Sampler.Lanes;

    private readonly Model _model;
    private readonly ISweptProcedure _procedure;
    private readonly IReadOnlyList<RulePoint> _points;
    private readonly Action<long>? _onStop;
    private readonly long _cap;
    private readonly PathBlock _paths;
    private readonly Loss?[] _losses;
    private readonly Tally[] _tallies;
    private readonly long[] _taken = new long[Lanes];

    // For each of the sixteen paths, the runs on it that have not ended.
    private readonly List<(int Cell, IProcedureRun Run)>[] _going =
        [.. Enumerable.Range(0, Lanes).Select(_ => new List<(int, IProcedureRun)>())];

    /// <param name="model">The source of the paths.</param>
    /// <param name="procedure">What is applied to each.</param>
    /// <param name="points">The cells that share the paths.</param>
    /// <param name="budget">The seed and the cap on observations.</param>
    /// <param name="onStop">Told each stopping time, if given.</param>
    public GeneralPass(
        Model model,
        ISweptProcedure procedure,
        IReadOnlyList<RulePoint> points,
        SimulationBudget budget,
        Action<long>? onStop = null)
    {
        (_model, _procedure, _points, _onStop) = (model, procedure, points, onStop);
        _cap = Math.Min(budget.MaxObservations, procedure.MaxLength);
        _paths = new(procedure.Source(model), budget.Seed, centred: procedure.IgnoresLocation);
        _losses = [.. points.Select(point => procedure.LossAt(model, point))];
        _tallies = new Tally[points.Count];
    }

    public override Tally[] Run(long first, long count, CancellationToken cancellation)
    {
        for (long next = first; next < first + count;)
            next = Walk(next, first + count, cancellation);

        return _tallies;
    }

    // Follows sixteen paths to their ends, and more if the sampler can reuse a lane. Returns the first that is left.
    private long Walk(long next, long end, CancellationToken cancellation)
    {
        _paths.Start(next);
        uint live = 0;
        for (int lane = 0; lane < Lanes && next < end; lane++, next++)
        {
            Begin(lane);
            live |= 1u << lane;
        }

        while (live != 0)
        {
            cancellation.ThrowIfCancellationRequested();
            _paths.DrawNext(live);
            Drawn += Lanes * _paths.Length;
            for (uint left = live; left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left);
                if (Advance(lane))
                    continue;

                if (next < end && _paths.TryRestart(lane, next))
                {
                    Begin(lane);
                    next++;
                }
                else
                {
                    live &= ~(1u << lane);
                }
            }
        }

        return next;
    }

    private void Begin(int lane)
    {
        _taken[lane] = 0;
        for (int cell = 0; cell < _points.Count; cell++)
            _going[lane].Add((cell, _procedure.Start(_model, _points[cell])));
    }

    // Gives a path's block to the runs on it, and says whether any goes on.
    private bool Advance(int lane)
    {
        List<(int Cell, IProcedureRun Run)> runs = _going[lane];
        for (int i = runs.Count - 1; i >= 0; i--)
        {
            if (Feed(runs[i].Cell, runs[i].Run, _paths[lane], _taken[lane]))
                runs.RemoveAt(i);
        }

        _taken[lane] += _paths.Length;
        return runs.Count > 0;
    }

    // Gives a run a block of its path, but nothing past the cap, and says whether the run has ended.
    private bool Feed(int cell, IProcedureRun run, ReadOnlySpan<double> block, long taken)
    {
        int width = _paths.Width;
        while (!block.IsEmpty)
        {
            int offered = (int)Math.Min(block.Length / width, _cap - run.Cost(taken));
            if (run.AddUntilStop(block[..(offered * width)], width) is { } used)
            {
                long k = run.Cost(taken + used);
                _tallies[cell] += Score(cell, run, k, capped: false);
                _onStop?.Invoke(k);
                return true;
            }

            taken += offered;
            block = block[(offered * width)..];
            if (run.Cost(taken) >= _cap)
            {
                _tallies[cell] += Score(cell, run, _cap, capped: true);
                return true;
            }
        }

        return false;
    }

    private Tally Score(int cell, IProcedureRun run, long k, bool capped) => _losses[cell] is { } loss
        ? loss.Score(k, ((PointEstimate)run.Claim).Value - (_procedure.IgnoresLocation ? 0 : _model.Mean), capped)
        : Tally.OfRun(k, !capped && run.Claim.IsTrueOf(_model), capped);
}
