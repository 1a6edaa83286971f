namespace Sweep.Statistics;

/// <summary>What a set of simulated paths did. All integers, so tallies add up alike in any order.</summary>
internal readonly record struct Tally(long Replications, long Covered, long Capped, long SumN, Int128 SumSquaredN)
{
    public static Tally operator +(Tally a, Tally b) => new(
        a.Replications + b.Replications, a.Covered + b.Covered, a.Capped + b.Capped, a.SumN + b.SumN, a.SumSquaredN + b.SumSquaredN);

    public RulePerformance ToPerformance()
    {
        double n = Replications;
        double sdN = Math.Sqrt((double)((SumSquaredN * Replications) - ((Int128)SumN * SumN)) / (n * (n - 1)));

        // When every path covers, or none does, the binomial formula would claim no error at all.
        double p = Math.Clamp(Covered, 1, Replications - 1) / n;
        return new(new(Covered / n, Math.Sqrt(p * (1 - p) / n)), new(SumN / n, sdN / Math.Sqrt(n)), sdN, Replications, Capped);
    }
}
