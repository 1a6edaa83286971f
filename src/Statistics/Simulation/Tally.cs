namespace Sweep.Statistics;

/// <summary>What a set of simulated paths did. All integers, so tallies add up alike in any order.</summary>
internal readonly record struct Tally(long Replications, long Covered, long Capped, long SumN, Int128 SumSquaredN)
{
    public static Tally operator +(Tally a, Tally b) => new(
        a.Replications + b.Replications,
        a.Covered + b.Covered,
        a.Capped + b.Capped,
        a.SumN + b.SumN,
        a.SumSquaredN + b.SumSquaredN);

    /// <summary>A share of the replications, with its binomial standard error.</summary>
    public static Estimate Proportion(long count, long replications)
    {
        // When every path counts, or none does, the formula would claim no error at all.
        double p = Math.Clamp(count, 1, replications - 1) / (double)replications;
        return new(count / (double)replications, Math.Sqrt(p * (1 - p) / replications));
    }

    public RulePerformance ToPerformance()
    {
        double n = Replications;
        double sdN = Math.Sqrt((double)((SumSquaredN * Replications) - ((Int128)SumN * SumN)) / (n * (n - 1)));
        return new(Proportion(Covered, Replications), new(SumN / n, sdN / Math.Sqrt(n)), sdN, Replications, Capped);
    }
}
