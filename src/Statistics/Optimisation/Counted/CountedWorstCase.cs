using static Sweep.Statistics.SearchOutcome;

namespace Sweep.Statistics;

/// <summary>
/// η̂ on 0/1 data whose paths are counted. Trials on a fine grid of δ find a level near it. That level is then proved,
/// or raised, for every δ from the largest down, as far as can be afforded.
/// </summary>
internal sealed class CountedWorstCase(
    BernoulliModel model, StoppingRule rule, double target, CellCache cells, ComputeRunner run)
{
    public const double DefaultSeconds = 4;

    // The factor on the time for the proof, while it has not yet reached down to the worst δ that is known.
    private const double Overtime = 4;

    // In the steps of a DeltaRange: proofs take half an octave at a time, and trials are half a percent apart.
    private const int BandSteps = 4;
    private const int TrialsPerStep = 16;

    // Stands for an infinite δ: no larger one makes any sample stop sooner.
    private const double LargestDelta = 1e15;

    private readonly CountedLevels _levels = new(model, rule, target, cells, run);
    private readonly DeltaRange _range = new(model, rule, target, exact: true);
    private readonly List<ScannedLevel> _scan = [];

    /// <summary>The usual work of the proof. One round of trials takes a quarter of it.</summary>
    public double Seconds { get; init; } = DefaultSeconds;

    private double Spent => _levels.Bounds.Seconds;

    /// <summary>The answer, given η′ in the limit δ → 0.</summary>
    public async Task<Optimum> Solve(Reading limit)
    {
        if (limit.Outcome == NoLevel)
            return new(target, null, NoLevel, NominalLevel.None) { WorstDelta = 0 };

        ToothSearch search = new(_levels.Bounds, target, limit.Value);
        int last = LastAffordableTrial();
        await Try(search, _range.FirstHigh, last);
        double until = Spent + (2 * DefaultSeconds);
        while (IsNearEnd(search, last) && Spent < until && CanCount(last - 2))
            await Try(search, last, last -= 2);

        int proved = await Prove(search);
        await Try(search, proved, last = Math.Min(last, proved));
        Optimum answer =
            new(target, null, NoLevel, NominalLevel.None) { WorstDelta = search.WorstDelta ?? 0, Scan = _scan };
        if (search.Safe == double.PositiveInfinity)
            return answer;

        answer = answer with { ProvedFromDelta = _range.At(proved), TriedFromDelta = _range.At(last) };
        if (search.WorstDelta is not { } worst)
            return answer with { Outcome = DeltaToZero, Level = limit.ToLevel() };

        NominalLevel level = NominalLevel.FromLogits(search.Safe, search.Short, search.Safe);
        RulePoint point = new(level.Value!.Value, worst);
        return IsNearEnd(search, last)
            ? answer with { Outcome = RangeEnd, Level = new(null, level.Low, null) }
            : answer with { Outcome = Found, Level = level, Rule = RuleCost.Of(point, await cells.Get(null, point)) };
    }

    private bool CanCount(int step) => CountingCost.IsFeasible(model, rule, CountedLevels.Top(_range.At(step)));

    // Whether the worst δ so far is so near the smallest that was tried that a worse one may well follow.
    private bool IsNearEnd(ToothSearch search, int last) =>
        double.IsFinite(search.Safe) && search.WorstDelta < _range.At(last + 4);

    private int LastAffordableTrial()
    {
        int last = _range.EarlyStopsEnd;
        for (double seconds = 0; seconds < Seconds / 4 && CanCount(last - 1);)
            seconds += TrialsPerStep * CountingCost.Estimate(model, rule, new(target, _range.At(--last)));

        return last;
    }

    // Raises the level until it falls short at no trial between two steps.
    private async Task Try(ToothSearch search, int from, int to)
    {
        double[] all = [.. Enumerable.Sequence(to, from, 1.0 / TrialsPerStep).Select(_range.At)];
        for (double[] suspects = all; double.IsFinite(search.Safe);)
        {
            double[] fellShort = await _levels.FallingShort(search.Safe, suspects);
            if (fellShort is [] && suspects == all)
                return;

            // A higher level can fall short where a lower one did not, so the last round takes them all again.
            if (fellShort is [double deepest, ..])
                await _levels.Finish(search, deepest, deepest);

            suspects = fellShort is [] ? all : fellShort;
        }
    }

    // Returns the step from which every larger δ is proved.
    private async Task<int> Prove(ToothSearch search)
    {
        int step = _range.FirstHigh;
        await _levels.Finish(search, _range.At(step), LargestDelta);
        double start = Spent, lastBand = 0;
        for (; double.IsFinite(search.Safe) && CanCount(step - BandSteps); step -= BandSteps)
        {
            _scan.Insert(0, new(_range.At(step), (await _levels.Search(_range.At(step))).ToLevel()));

            // A band has twice the teeth of the one before, and paths twice as long.
            double before = Spent, allowed = Seconds * (search.WorstDelta < _range.At(step) ? Overtime : 1);
            if (before + (3 * lastBand) > start + allowed)
                break;

            if (!await _levels.TryFinish(search, _range.At(step - BandSteps), _range.At(step), start + (1.5 * allowed)))
            {
                // The search may have been left in the middle of a tooth.
                if (search.WorstDelta is { } worst)
                    await _levels.Finish(search, worst, worst);

                break;
            }

            lastBand = Spent - before;
        }

        return step;
    }
}
