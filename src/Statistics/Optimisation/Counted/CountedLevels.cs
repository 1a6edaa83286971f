namespace Sweep.Statistics;

/// <summary>Runs a short piece of computing on a compute thread, and returns its result.</summary>
internal delegate Task<bool> ComputeRunner(Func<CancellationToken, bool> work);

/// <summary>
/// η′ on 0/1 data, whose coverage is found exactly by counting paths. It is a sawtooth in η and δ, and this search
/// finds every tooth, or dip, that falls below the target.
/// </summary>
internal sealed class CountedLevels(
    BernoulliModel model, StoppingRule rule, double target, CellCache cells, ComputeRunner run)
{
    // A search that is expected to take longer is refused, and one that takes three times as long is ended.
    private const double MaxSeconds = 600;

    public CoverageBounds Bounds { get; } = new(model, rule, target);

    /// <summary>Refuses a search that is too dear, or returns about how many seconds it takes one thread.</summary>
    public static double Review(BernoulliModel model, StoppingRule rule, double target, double? delta)
    {
        DeltaRange range = new(model, rule, target, exact: true);
        double smallest = delta ?? range.At(range.EarlyStopsEnd);
        RulePoint near = new(Logit.ToLevel(Logit.Of(target) + 0.5), smallest);
        CountingCost.RequireFeasible(model, rule, Top(smallest));

        // The number of teeth grows with the standard deviation of a path's count of ones.
        double teeth = model.StandardDeviation * Math.Sqrt(PathLength.Guess(model, rule, near));
        double seconds = ((100 + (20 * teeth)) * CountingCost.Estimate(model, rule, near))
            + (3 * CountingCost.Estimate(model, rule, Top(smallest)));
        seconds = delta is null ? (5 * seconds) + (3 * CountedWorstCase.DefaultSeconds) : seconds;
        return seconds <= MaxSeconds
            ? seconds
            : throw new InvalidInputException(
                $"An exact search for the rule {rule} on {model} would take too long. Give a "
                + $"{(delta is null ? "" : "larger ")}delta, or simulate instead.");
    }

    /// <summary>The dearest point that a search at this δ counts.</summary>
    public static RulePoint Top(double delta) => new(Logit.ToLevel(Crossing.TopLogit), delta);

    /// <summary>η′ at one δ, with the cell there.</summary>
    public async Task<Reading> At(double delta)
    {
        Reading reading = await Search(delta);
        RulePoint point = new(Logit.ToLevel(Math.Clamp(reading.Value, -Crossing.TopLogit, Crossing.TopLogit)), delta);
        RulePerformance cell = await cells.Get(null, point);
        return reading with { ExpectedN = cell.ExpectedN.Value, Evidence = [new(null, point, cell)] };
    }

    /// <summary>η′ at one δ, without its cell.</summary>
    public async Task<Reading> Search(double delta)
    {
        ToothSearch search = new(Bounds, target);
        await Finish(search, delta, delta);
        return new(
            delta, search.Safe, double.IsFinite(search.Safe) ? search.Short : search.Safe, search.Safe, double.NaN, []);
    }

    /// <summary>Searches a range of δ to its end.</summary>
    /// <exception cref="ArithmeticException">That takes far longer than any search is expected to.</exception>
    public async Task Finish(ToothSearch search, double lowDelta, double highDelta)
    {
        if (!await TryFinish(search, lowDelta, highDelta, Bounds.Seconds + (3 * MaxSeconds)))
        {
            throw new ArithmeticException(
                $"Coverage at delta {NumberText.Exact(lowDelta)} has too many teeth near the target to examine. "
                + "Simulate instead.");
        }
    }

    /// <summary>
    /// Searches a range of δ. Returns false if the work of all searches reaches the limit first.
    /// </summary>
    public async Task<bool> TryFinish(ToothSearch search, double lowDelta, double highDelta, double maxSeconds)
    {
        search.Start(lowDelta, highDelta);
        while (Bounds.Seconds < maxSeconds)
        {
            if (await run(search.Advance))
                return true;
        }

        return false;
    }

    /// <summary>Those of some δ at which a level falls short, the furthest first.</summary>
    public async Task<double[]> FallingShort(double logit, IEnumerable<double> deltas)
    {
        List<(double Delta, double Margin)> margins = [];
        Queue<double> left = new(deltas);
        for (bool done = false; !done;)
        {
            done = await run(cancellation =>
            {
                double until = Bounds.Seconds + ToothSearch.SliceSeconds;
                while (Bounds.Seconds < until && left.TryDequeue(out double delta))
                    margins.Add((delta, Bounds.Margin(new(Logit.ToLevel(logit), delta), cancellation)));

                return left.Count == 0;
            });
        }

        return [.. margins.Where(each => each.Margin < 0).OrderBy(each => each.Margin).Select(each => each.Delta)];
    }
}
