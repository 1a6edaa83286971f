namespace Sweep.Statistics;

/// <summary>What a stopping rule really delivers on one model at one (η, δ), and what it costs.</summary>
public sealed record RulePerformance
{
    internal RulePerformance(
        Estimate coverage, Estimate expectedN, double sdN, long replications = 0, long capped = 0) =>
        (Coverage, ExpectedN, SdN, Replications, Capped) = (coverage, expectedN, sdN, replications, capped);

    internal RulePerformance(RiskPerformance risk)
        : this(
            new(double.NaN, double.NaN),
            risk.ExpectedN,
            risk.ExpectedN.Error * Math.Sqrt(risk.Replications),
            risk.Replications,
            risk.Capped) => RiskDetail = risk;

    /// <summary>
    /// The chance that the claim is true, as that the reported interval holds the true mean. It is NaN under a
    /// <see cref="RiskRule"/>, which reports no interval.
    /// </summary>
    public Estimate Coverage { get; }

    /// <summary>Ek*, the expected number of observations (batches, if the rule batches) at stopping.</summary>
    public Estimate ExpectedN { get; }

    /// <summary>The standard deviation of the number of observations at stopping.</summary>
    public double SdN { get; }

    /// <summary>The number of simulated paths; 0 if the result is exact.</summary>
    public long Replications { get; }

    /// <summary>
    /// The paths that reached the cap on observations without stopping. They count as not covering and as stopping at
    /// the cap, so unless this is 0, <see cref="Coverage"/> and <see cref="ExpectedN"/> are only lower bounds.
    /// </summary>
    public long Capped { get; }

    /// <summary>Whether the errors are numerical bounds, not standard errors.</summary>
    public bool IsExact => Replications == 0;

    /// <summary>Under a <see cref="RiskRule"/>, weight × mean squared error + cost × Ek*; otherwise null.</summary>
    public Estimate? Risk => RiskDetail?.Risk;

    internal RiskPerformance? RiskDetail { get; }
}
