namespace Sweep.Statistics;

/// <summary>The differences of all other scenarios from one, with intervals that hold together.</summary>
/// <param name="Baseline">The index of that scenario in the findings.</param>
/// <param name="Level">The level of each interval, by Bonferroni's inequality.</param>
/// <param name="Differences">By measure, and then in the order of the scenarios.</param>
internal sealed record BaselineFindings(int Baseline, double Level, IReadOnlyList<Difference> Differences)
{
    /// <param name="baseline">The baseline's index.</param>
    /// <param name="runs">The runs of two scenarios or more.</param>
    /// <param name="measures">The measures to compare.</param>
    /// <param name="confidence">The chance that all the intervals hold.</param>
    public static BaselineFindings Of(
        int baseline, IReadOnlyList<ScenarioRuns> runs, IReadOnlyList<string> measures, double confidence)
    {
        double alpha = (1 - confidence) / Math.Max(1, measures.Count * (runs.Count - 1.0));
        ScenarioRuns basis = runs[baseline];
        (Dictionary<string, int> bySeed, Dictionary<string, int> byNumber) = (Rows(basis.Seeds), Rows(basis.Numbers));
        RunningMoments[] ofBasis =
            [.. measures.Select(measure => RunningMoments.Of(basis[measure].Take(basis.Count)))];
        List<Difference>[] differences = [.. measures.Select(_ => new List<Difference>())];
        foreach ((int index, ScenarioRuns own) in runs.Index().Where(each => each.Index != baseline))
        {
            (int Own, int Basis)[][] matchings = [Match(own.Seeds, bySeed), Match(own.Numbers, byNumber)];
            foreach ((int m, string measure) in measures.Index())
            {
                (IReadOnlyList<double> values, IReadOnlyList<double> basisValues) = (own[measure], basis[measure]);
                RunningMoments moments = RunningMoments.Of(values.Take(own.Count));

                // Pairing leaves out the runs with no partner, so it is used only if half of the smaller sample has
                // one.
                long fewest = Math.Max(2, (Math.Min(moments.Count, ofBasis[m].Count) + 1) / 2);
                (double, double)[]? pairs = matchings
                    .Select(rows => rows.Select(row => (Own: values[row.Own], Basis: basisValues[row.Basis]))
                        .Where(pair => !double.IsNaN(pair.Own) && !double.IsNaN(pair.Basis)).ToArray())
                    .FirstOrDefault(found => found.Length >= fewest);
                differences[m].Add(pairs is null
                    ? Difference.Independent(index, measure, moments, ofBasis[m], alpha)
                    : Difference.Paired(index, measure, pairs, alpha));
            }
        }

        return new(baseline, 1 - alpha, [.. differences.SelectMany(each => each)]);
    }

    private static Dictionary<string, int> Rows(IEnumerable<string>? keys) =>
        (keys ?? []).Index().DistinctBy(key => key.Item).ToDictionary(key => key.Item, key => key.Index);

    private static (int, int)[] Match(IEnumerable<string>? keys, Dictionary<string, int> rows) =>
        [.. (keys ?? []).Index().Where(key => rows.ContainsKey(key.Item)).Select(key => (key.Index, rows[key.Item]))];
}
