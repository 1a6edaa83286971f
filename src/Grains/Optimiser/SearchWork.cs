using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A run of a search: it gives the optimiser the stored cells, and fetches those that it asks for.</summary>
internal sealed class SearchWork(Question question, SweepCase sweepCase, CellServices services) : IJobWork
{
    private readonly WorkCount _count = new();
    private readonly List<Optimum> _answers = [];
    private CellCache? _cache;

    /// <summary>Those that are found so far, in the order of <see cref="Question.Parts"/>.</summary>
    public IReadOnlyList<Optimum> Answers => _answers;

    public SweepStatus Describe(SweepStatus status)
    {
        long reused = _count.Reused + (_cache?.Reused ?? 0);
        return status with
        {
            Cells = _count.Computed + reused,
            Computed = _count.Computed,
            Reused = reused,
            Paths = _count.Paths,
            Progress = (double)_answers.Count / question.Answers,
            FirstAnswer = _answers is [Optimum first, ..] ? InBrief(first) : null,
        };
    }

    public async Task Run(JobRun run, CancellationToken cancellation)
    {
        try
        {
            CellSource source = new(run, _count, services, cancellation);

            // A search without guides still reuses the stored cells that it asks for.
            KnownCell[] guides = CellCache.TakesGuides(sweepCase) ? await source.Stored(sweepCase) : [];
            _cache = new(guides, (budget, points) => source.Evaluate(sweepCase with { Budget = budget }, [.. points]));
            Optimiser optimiser = new(sweepCase, _cache, source.Compute);
            foreach ((double target, double? delta) in question.Parts())
            {
                _answers.Add(await optimiser.Solve(target, delta, question.Deltas));

                // A search among stored cells never waits, and would keep every other call out until its end.
                await Task.Yield();
            }
        }
        finally
        {
            // The grain keeps its answers for a quarter of an hour, and need not keep the cells behind them.
            _count.Reused += _cache?.Reused ?? 0;
            _cache = null;
        }
    }

    private FoundLevel InBrief(Optimum answer)
    {
        NominalLevel level = answer.Confirmation is { Holds: false } ? NominalLevel.None : answer.Level;
        return new(answer.Target, answer.Delta, level.Value, level.Low, level.High, sweepCase.IsExact);
    }
}
