namespace Sweep.Statistics;

/// <summary>Finds the start of a run that still shows where it began.</summary>
public static class WarmUp
{
    private const int Group = 5;

    /// <summary>
    /// White's MSER-5: the number of leading outputs whose removal leaves the means of five with the smallest marginal
    /// standard error. Null if that takes half the run, which then has not settled, or if it has under twenty outputs.
    /// </summary>
    /// <exception cref="InvalidInputException">An output is not finite.</exception>
    public static int? Mser5(ReadOnlySpan<double> outputs)
    {
        int groups = outputs.Length / Group, half = groups / 2, best = half;
        if (groups < 4)
            return null;

        // Cuts past the middle are tried so that a trend shows itself, but not the last few, whose variance is luck.
        int latest = Math.Max(half, groups - Math.Max(10, groups / 10));

        // From the end backward, so that each cut's moments are the last cut's and one more group.
        RunningMoments kept = new();
        double lowest = double.PositiveInfinity;
        for (int cut = groups - 1; cut >= 0; cut--)
        {
            double mean = 0;
            foreach (double output in outputs.Slice(cut * Group, Group))
                mean += output / Group;

            kept.Add(mean);
            double error = kept.StandardDeviation * Math.Sqrt(kept.Count - 1) / kept.Count;
            if (cut <= latest && error <= lowest)
                (best, lowest) = (cut, error);
        }

        return best < half ? best * Group : null;
    }
}
