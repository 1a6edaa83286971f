using static Sweep.Statistics.SearchOutcome;

namespace Sweep.Statistics;

/// <summary>η̂(target): the highest η′ over all δ, and so the level that delivers whatever the variance is.</summary>
internal sealed class WorstCaseSearch(LevelSearch levels, Effort effort, DeltaRange range, bool discrete)
{
    // Exact peaks within this many logits of the highest are all refined, since the scan may have cut their tops.
    private const double RivalPeaks = 0.05;
    private const int MaxPeaks = 4;

    // A simulated peak counts as found when this many steps on either side of it are lower.
    private const int Shoulder = 2;

    private readonly SortedList<int, Reading> _scan = [];

    /// <summary>The answer, given η′ in the limit δ → 0 if that is known.</summary>
    public async Task<Optimum> Solve(Reading? limit)
    {
        if (limit is { Outcome: NoLevel })
            return new(levels.Target, null, NoLevel, limit.ToLevel()) { WorstDelta = 0 };

        await Scan(limit);
        return await Conclude(limit) with
        {
            Delta = null,
            Scan = [.. _scan.Values.Select(reading => new ScannedLevel(reading.Delta, reading.ToLevel()))],
        };
    }

    // A δ at which no level suffices is worst. Next comes one whose budget ran out, and then the highest level.
    private static int Worst(SortedList<int, Reading> readings) =>
        readings.MaxBy(reading => reading.Value.Outcome == BudgetSpent ? double.MaxValue : reading.Value.Value).Key;

    private async Task<Optimum> Conclude(Reading? limit)
    {
        Reading worst = _scan[Worst(_scan)];
        Effort spent = effort.Pilot;
        if (!levels.IsClearEdge(worst) && !(worst.High < limit?.Low - RivalPeaks))
            (worst, spent) = (effort.IsExact ? await RefineExactly() : await RefineBySimulation(), effort);

        if (limit is not null && worst.Outcome is Found or AnyLevel && worst.Low <= limit.Value)
        {
            // The limit cannot be simulated, so its level is confirmed at the hardest δ that was.
            Reading reading = limit with
            {
                Delta = worst.Delta,
                High = Math.Max(limit.High, worst.High),
                Evidence = worst.Evidence[..1],
            };
            Optimum confirmed = await levels.Confirm(reading, spent);
            return confirmed with { Outcome = limit.Outcome == Found ? DeltaToZero : limit.Outcome, WorstDelta = 0 };
        }

        if (worst.Outcome == Found && (worst.Delta <= range.At(range.Lowest) || worst.Delta >= range.At(range.Highest)))
        {
            NominalLevel atLeast = new(null, worst.ToLevel().Low, null);
            return new(levels.Target, null, RangeEnd, atLeast) { WorstDelta = worst.Delta };
        }

        Optimum answer = await levels.Confirm(worst, spent);
        return answer with { WorstDelta = worst.Outcome == BudgetSpent ? null : worst.Delta };
    }

    // Widens the scan while its worst δ is near an end, or the limit shows that smaller δ will be worse.
    private async Task Scan(Reading? limit)
    {
        int reach = 3 * range.Stride;
        (int from, int to) = (range.FirstLow, range.FirstHigh);
        while (await Extend(_scan, from, to, range.Stride, effort.Pilot)
            && _scan[Worst(_scan)] is { Outcome: Found or AnyLevel } worst)
        {
            int at = Worst(_scan);
            from -= at < from + reach || worst.Value < limit?.Value ? reach : 0;
            to += at == to ? reach : 0;
        }
    }

    private async Task<Reading> RefineBySimulation()
    {
        int centre = Worst(_scan);
        if (_scan.TryGetValue(centre - range.Stride, out Reading? left)
            && _scan.TryGetValue(centre + range.Stride, out Reading? right)
            && LineSearch.Vertex((-1, left.Value), (0, _scan[centre].Value), (1, right.Value))
                is > -1 and < 1 and double shift)
        {
            centre += (int)Math.Round(shift * range.Stride);
        }

        SortedList<int, Reading> near = [];
        while (await Extend(near, centre - Shoulder, centre + Shoulder, 1, effort)
            && near[Worst(near)] is { Outcome: Found } top)
        {
            // A rise of less than half a standard error is not worth another pass, which on a flat top may be a long
            // one.
            centre = top.Value - near[centre].Value > (top.Value - top.Low) / 4 ? Worst(near) : centre;
        }

        return discrete ? await new Sawtooth(levels, effort, range).Worst(near[Worst(near)]) : near[Worst(near)];
    }

    private async Task<Reading> RefineExactly()
    {
        double highest = _scan[Worst(_scan)].Value;
        IEnumerable<int> peaks = _scan.Keys
            .Where(step => Scanned(step) >= highest - RivalPeaks)
            .Where(step => Scanned(step) >= Math.Max(Scanned(step - range.Stride), Scanned(step + range.Stride)))
            .OrderByDescending(Scanned)
            .Take(MaxPeaks);

        List<Reading> tops = [];
        foreach (int step in peaks)
        {
            bool inside = step > _scan.Keys[0] && step < _scan.Keys[^1] && double.IsFinite(highest);
            double place = inside
                ? await LineSearch.Peak(
                    async x => (await At(x)).Value, step - range.Stride, step, step + range.Stride, 1e-3)
                : step;
            tops.Add(await At(place));

            Task<Reading> At(double x) => levels.At(range.At(x), effort, Scanned(step));
        }

        return tops.MaxBy(top => top.Value)!;

        double Scanned(int step) => _scan.GetValueOrDefault(step)?.Value ?? double.NegativeInfinity;
    }

    // Adds the steps from one end to the other that are in range and not yet read, and says whether there were any.
    private async Task<bool> Extend(SortedList<int, Reading> readings, int from, int to, int stride, Effort spent)
    {
        int[] steps =
        [
            .. Enumerable.Range(0, ((to - from) / stride) + 1)
                .Select(i => from + (i * stride))
                .Where(step => step >= range.Lowest && step <= range.Highest && !readings.ContainsKey(step)),
        ];
        Reading[] found = await levels.Across([.. steps.Select(step => (range.At(step), Guess(step)))], spent);
        foreach ((int step, Reading reading) in steps.Zip(found))
            readings[step] = reading;

        return steps.Length > 0;
    }

    private double? Guess(int step) =>
        _scan.Count == 0 ? null : _scan.MinBy(scanned => Math.Abs(scanned.Key - step)).Value.Value;
}
