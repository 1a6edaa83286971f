namespace Sweep.Statistics;

/// <summary>
/// Makes a simulated level safe on discrete data, where coverage can fall below the target again as η rises. Such a dip
/// is called a tooth. The check tries levels above a crossing until coverage exceeds the target by more than the teeth
/// are deep, tries finer steps wherever a tooth could reach the target, and moves the answer past the last level that
/// falls short.
/// </summary>
/// <param name="cells">Where cells come from. All those of one check share their paths.</param>
/// <param name="budget">Those paths.</param>
/// <param name="crossing">
/// A level at which coverage reaches the target, or the finding that the lowest level does.
/// </param>
internal sealed class UpwardCheck(CellCache cells, SimulationBudget? budget, Reading crossing)
{
    // Levels are logits. The climb takes half a logit at a time, and gaps are then quartered down to the finest.
    private const double Step = 1 / Crossing.StepsPerLogit;
    private const double Stretch = 8 * Step;
    private const double FinestGap = Step / 256;
    private const int MaxGapsPerRound = 48;
    private const int MaxRounds = 8;

    // Where the climb starts if the lowest level covers enough: η = 0.0025.
    private const double Foot = -6;

    // A tooth that has not been seen is taken to be at most this many times as deep as those that have.
    private const double Caution = 2;

    private readonly SortedList<double, RulePerformance> _seen = [];

    /// <summary>
    /// The safe level for the target, between those for the two coverages that cannot be told from it.
    /// </summary>
    public async Task<Reading> Run(double low, double target, double high)
    {
        bool hasHigh = crossing.High < double.PositiveInfinity;
        double[] coverages = hasHigh ? [low, target, high] : [low, target];
        await Climb(coverages[^1]);
        for (int round = 0; round < MaxRounds && Suspects(coverages) is [_, ..] gaps; round++)
            await Look(gaps.SelectMany(gap => Between(_seen.Keys[gap], _seen.Keys[gap + 1], 4)));

        int last = LastShort(target), lastLow = LastShort(low);
        int shown = Math.Min(last + 1, _seen.Count - 1);
        return new(
            crossing.Delta,
            Past(last),
            lastLow < 0 || double.IsNaN(crossing.Low) ? crossing.Low : Math.Min(_seen.Keys[lastLow], Past(last)),
            hasHigh ? Past(LastShort(high)) : crossing.High,
            _seen.Values[shown].ExpectedN.Value,
            [new(budget, PointAt(_seen.Keys[shown]), _seen.Values[shown])]);
    }

    private static IEnumerable<double> Between(double from, double to, int parts) =>
        Enumerable.Range(1, parts - 1).Select(i => from + ((to - from) * i / parts));

    private RulePoint PointAt(double logit) => new(Logit.ToLevel(logit), crossing.Delta);

    private double Coverage(int index) => _seen.Values[index].Coverage.Value;

    // The index of the highest level that falls short; -1 if none does.
    private int LastShort(double coverage) =>
        Enumerable.Range(0, _seen.Count).LastOrDefault(index => Coverage(index) < coverage, -1);

    private double Past(int lastShort) =>
        lastShort < 0 ? double.NegativeInfinity
        : _seen.Values[lastShort].Capped > 0 ? double.NaN
        : lastShort == _seen.Count - 1 ? double.PositiveInfinity
        : _seen.Keys[lastShort + 1];

    private async Task Look(IEnumerable<double> logits)
    {
        double[] asked = [.. logits];
        foreach ((double logit, RulePerformance cell) in asked.Zip(await cells.Get(budget, [.. asked.Select(PointAt)])))
            _seen[logit] = cell;
    }

    // Goes up at least to the level that equals the coverage, and on until it is clear.
    private async Task Climb(double coverage)
    {
        double start = double.IsNaN(crossing.Low) ? crossing.Value : crossing.Low;
        double top = double.IsFinite(start) ? (Math.Ceiling(start / Step) - 1) * Step : Foot;
        await Look(double.IsFinite(start) ? [top] : [-Crossing.TopLogit, top]);
        while (top < Crossing.TopLogit && (top < Logit.Of(coverage) || !IsClear(coverage)) && !IsCappedShort(top))
        {
            (double from, top) = (top, Math.Min(top + Stretch, Crossing.TopLogit));
            await Look([top]);
            if (CanFallBelow(coverage, _seen.Count - 2))
                await Look(Between(from, top, (int)Math.Round((top - from) / Step)));
        }

        // Higher levels would only have more of their paths capped.
        bool IsCappedShort(double logit) => _seen[logit] is { Capped: > 0 } cell && cell.Coverage.Value < coverage;
    }

    // Coverage is flat while the rule stops at the same counts, so being clear means little until it stops later.
    private bool IsClear(double coverage)
    {
        int last = LastShort(coverage), stretch = FirstFrom(_seen.Keys[^1] - Stretch);
        double lowest = Enumerable.Range(stretch, _seen.Count - stretch).Min(Coverage);
        return _seen.Values[^1].ExpectedN.Value >= (1.25 * _seen.Values[Math.Max(last, 0)].ExpectedN.Value) + 1
            && lowest - (Caution * DeepestFall(FirstFrom(_seen.Keys[^1] - (2 * Stretch)))) >= coverage;
    }

    private int FirstFrom(double logit) => _seen.Keys.TakeWhile(key => key < logit).Count();

    private double DeepestFall(int from)
    {
        double peak = 0, fall = 0;
        for (int index = from; index < _seen.Count; index++)
        {
            peak = Math.Max(peak, Coverage(index));
            fall = Math.Max(fall, peak - Coverage(index));
        }

        return fall;
    }

    // No path stops sooner at a higher level, so the share of paths that change within a gap is at most the rise in
    // Ek*.
    private bool CanFallBelow(double coverage, int gap) =>
        Lower(gap) - Math.Abs(_seen.Values[gap + 1].ExpectedN.Value - _seen.Values[gap].ExpectedN.Value) < coverage;

    private double Lower(int gap) => Math.Min(Coverage(gap), Coverage(gap + 1));

    // The gaps, each by the index of its lower end, that hold or could hide the last level short of some coverage.
    // Those that are wide and near that coverage come first.
    private int[] Suspects(double[] coverages)
    {
        double fall = DeepestFall(0);
        IEnumerable<int> gaps =
            from coverage in coverages
            let first = Math.Max(LastShort(coverage), 0)
            from gap in Enumerable.Range(first, _seen.Count - 1 - first)
            let width = _seen.Keys[gap + 1] - _seen.Keys[gap]
            where width > FinestGap && CanFallBelow(coverage, gap)
            where Lower(gap) - (Caution * Math.Max(fall, LargestJumpNear(gap))) < coverage
            orderby (Lower(gap) - coverage) / width, gap descending
            select gap;
        return [.. gaps.Distinct().Take(MaxGapsPerRound)];
    }

    private double LargestJumpNear(int gap) => Enumerable
        .Sequence(Math.Max(gap - 1, 0), Math.Min(gap + 1, _seen.Count - 2), 1)
        .Max(index => Math.Abs(Coverage(index + 1) - Coverage(index)));
}
