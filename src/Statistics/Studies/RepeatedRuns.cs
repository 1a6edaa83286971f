using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>What a file says of its runs beside their measures.</summary>
/// <param name="Numbers">Each run's number. Without them, the runs are numbered from 1.</param>
/// <param name="Seeds">Each run's seed.</param>
internal sealed record RunLabels(IReadOnlyList<long>? Numbers = null, IReadOnlyList<string>? Seeds = null)
{
    public long NumberOf(int row) => Numbers?[row] ?? row + 1;
}

/// <summary>
/// Replications that equal earlier ones in every measure, far more often than chance allows. They come from a seed that
/// is ignored or used twice, or from rows that were copied, and they make an interval too narrow.
/// </summary>
/// <param name="Copies">How many of the examined replications equal an earlier one.</param>
/// <param name="Examined">How many replications were examined: all, up to <see cref="MaxExamined"/>.</param>
/// <param name="Original">The number of a replication that is repeated.</param>
/// <param name="Copy">The number of its first copy.</param>
internal sealed record RepeatedRuns(int Copies, int Examined, long Original, long Copy)
{
    public const int MaxExamined = 200_000;

    private const double FalseAlarm = 1e-5;

    // Fewer copies than this narrow an interval by under 1%. Random seeds meet by chance in a very long study.
    private const double MinShare = 0.02;
    private const int MinIdenticalRuns = 5;

    // The chance of a tie is estimated from a few neighbouring values, so the smallest estimates are too low. That bias
    // alone would raise the alarm in a long study, so ties must also be this many times as many as expected.
    private const double MinExcess = 8;

    // A few very unlikely ties are evidence, and so are many fairly unlikely ones. Likelier ties are none.
    private static readonly double[] ChanceLimits = [1e-3, 1e-2, 1e-1];

    /// <summary>
    /// The repeats among the first <paramref name="count"/> replications, or null if chance explains them.
    /// </summary>
    public static RepeatedRuns? Find(IReadOnlyList<IReadOnlyList<double>> columns, int count, RunLabels labels)
    {
        count = Math.Min(count, MaxExamined);
        RowComparer rows = new(columns);
        HashSet<int> distinct = new(rows);
        OrderedDictionary<int, int> firstCopies = [];
        for (int row = 0; row < count; row++)
        {
            if (distinct.TryGetValue(row, out int original))
                firstCopies.TryAdd(original, row);
            else
                distinct.Add(row);
        }

        int copies = count - distinct.Count;
        if (copies == 0 || copies < MinShare * count)
            return null;

        if (distinct.Count > 1 && BySeed(rows, count, labels) is { } bySeed)
            return bySeed;

        int? example = distinct.Count == 1
            ? count >= MinIdenticalRuns && columns.Any(column => TieChance.IsDetailed(column[0], 4)) ? 0 : null
            : columns.Select(column => UnlikelyRepeat(column, distinct, firstCopies.Keys))
                .FirstOrDefault(row => row is not null);
        return example is { } repeated
            ? new(copies, count, labels.NumberOf(repeated), labels.NumberOf(firstCopies[repeated]))
            : null;
    }

    // Where a seed always gives the same values, two runs with one seed are one run, however coarse the values are.
    private static RepeatedRuns? BySeed(RowComparer rows, int count, RunLabels labels)
    {
        if (labels.Seeds is not { } seeds)
            return null;

        int[][] shared =
            [.. Enumerable.Range(0, count).GroupBy(row => seeds[row])
                .Select(same => same.ToArray()).Where(same => same.Length > 1)];
        int copies = shared.Sum(same => same.Length - 1);
        return copies >= MinShare * count && shared.All(same => same.All(row => rows.Equals(row, same[0])))
            ? new(copies, count, labels.NumberOf(shared[0][0]), labels.NumberOf(shared[0][1]))
            : null;
    }

    // Each distinct value counts once, so that one value which is common, such as 0 or a cap, cannot raise the alarm.
    private static int? UnlikelyRepeat(IReadOnlyList<double> column, HashSet<int> distinct, IEnumerable<int> repeated)
    {
        Dictionary<double, double> chances = TieChance.Of(distinct.Select(row => column[row]));
        (double least, double most) = (chances.Keys.DefaultIfEmpty().Min(), chances.Keys.DefaultIfEmpty().Max());
        int[] tied = [.. repeated.DistinctBy(row => column[row]).Where(row => chances.ContainsKey(column[row]))];
        foreach (double limit in ChanceLimits)
        {
            // A model may have a few exact outcomes, and its best and worst cases often are, so few ties need more.
            int[] unlikely = Array.FindAll(tied, row => chances[column[row]] < limit);
            if (unlikely.Length < 3)
                unlikely = Array.FindAll(unlikely, row => column[row] != least && column[row] != most);
            if (unlikely.Length < 3 || chances.Count < 5)
                unlikely = Array.FindAll(unlikely, row => TieChance.IsDetailed(column[row], 5));

            // The chance that a Poisson count with this mean reaches the number seen.
            double expected = chances.Values.Where(chance => chance < limit).Sum() / 2;
            if (unlikely.Length > MinExcess * expected
                && SpecialFunctions.GammaLowerRegularized(unlikely.Length, expected) < FalseAlarm)
                return unlikely[0];
        }

        return null;
    }

    private sealed class RowComparer(IReadOnlyList<IReadOnlyList<double>> columns) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) => columns.All(column => column[x].Equals(column[y]));

        public int GetHashCode(int obj)
        {
            HashCode hash = new();
            for (int m = 0; m < columns.Count; m++)
                hash.Add(columns[m][obj]);
            return hash.ToHashCode();
        }
    }
}
