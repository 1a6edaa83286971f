namespace Sweep.Statistics;

/// <summary>
/// Pasupathy and Yeh's rule for one long run. It weighs the squared error by A and each output by a cost c, and stops
/// at the first n ≥ √(A/c)·(σ̂ + n^−β), where σ̂² is the batch-means estimate of the variance parameter. A value out of
/// range throws <see cref="InvalidInputException"/>.
/// </summary>
public sealed record RiskRule : ISweptProcedure
{
    internal const string Name = "pasupathy-yeh";
    internal const string CostAxis = "cost";

    /// <summary>Sixteen simulated runs are held in memory whole, which at this length is 256 MB.</summary>
    internal const int MaxSimulatedLength = 2_000_000;

    private const int MaxTypicalLength = 1_000_000;
    private const string Growing = "sqrt";

    private static readonly string[] Axes = [CostAxis];

    /// <summary>A, the price of one unit of squared error. The default is 1.</summary>
    public double Weight { get; init => field = Require.Positive(value, "weight"); } = 1;

    /// <summary>
    /// β, between 0 and ¼. A smaller one guards longer against a σ̂ that is low by luck. The default is 0.2.
    /// </summary>
    public double Beta
    {
        get;
        init => field = value is > 0 and < 0.25
            ? value
            : throw new InvalidInputException($"beta {NumberText.Exact(value)} is not between 0 and 0.25. Try 0.2.");
    } = 0.2;

    /// <summary>The outputs in a batch; by default ⌊√n⌋, which grows with the run.</summary>
    public int? BatchSize
    {
        get;
        init => field = value is { } size ? (int)Require.Whole(size, 1, StoppingRule.MaxSetting, "batch-size") : null;
    }

    /// <summary>The share of a batch that the next one repeats, from 0 (the default) to 1.</summary>
    public double Overlap { get; init => field = Require.Between(value, 0, 1, "overlap"); }

    IReadOnlyList<string> IProcedure.Axes => Axes;

    int ISweptProcedure.MaxLength => MaxSimulatedLength;

    int ISweptProcedure.CellsPerPass => 1;

    double ISweptProcedure.SecondsPerValue => 8e-9 + (0.5e-9 / Math.Max(1 - Overlap, 0.01));

    bool ISweptProcedure.IgnoresLocation => true;

    /// <summary>The name with every setting.</summary>
    public override string ToString() =>
        $"{Name}:weight={NumberText.Exact(Weight)},beta={NumberText.Exact(Beta)},"
        + $"batch-size={(BatchSize is { } size ? NumberText.Exact(size) : Growing)},"
        + $"overlap={NumberText.Exact(Overlap)}";

    IProcedureRun IProcedure.Start(RulePoint point) => new RiskRun(this, point[CostAxis]);

    double ISweptProcedure.TypicalLength(Model model, RulePoint point) =>
        Math.Max(LengthFor(model.LongRunDeviation, point[CostAxis]), 2.0 * (BatchSize ?? 1));

    // Errors are counted to a thousandth of a typical one. To first order the best run of fixed length, which needs σ
    // to be known, has the risk 2σ√(Ac).
    Loss ISweptProcedure.LossAt(Model model, RulePoint point)
    {
        (double cost, double deviation) = (point[CostAxis], model.LongRunDeviation);
        double typicalError = Math.Min(model.StandardDeviation, deviation / Math.Sqrt(LengthFor(deviation, cost)));
        return new(Weight, cost, typicalError / 1024, 2 * cost * OutputsPerDeviation(cost) * deviation);
    }

    void ISweptProcedure.RequireFeasible(Model model, RulePoint point)
    {
        if (!(((ISweptProcedure)this).TypicalLength(model, point) <= MaxTypicalLength))
        {
            throw new InvalidInputException(
                $"At a cost of {NumberText.Exact(point[CostAxis])}, a run of {model} takes more than the "
                + $"{NumberText.Count(MaxTypicalLength)} outputs that can be simulated. Raise the cost.");
        }
    }

    internal static RiskRule Read(NamedSettings given)
    {
        RiskRule rule = new();
        return rule with
        {
            Weight = given.Number("weight", rule.Weight),
            Beta = given.Number("beta", rule.Beta),
            BatchSize = ParseBatchSize(given.Text("batch-size"), "batch-size"),
            Overlap = given.Number("overlap", rule.Overlap),
        };
    }

    internal static int? ParseBatchSize(string? text, string name) =>
        text is null or Growing ? null : (int)NumberText.ParseWhole(text, name, 1, StoppingRule.MaxSetting);

    /// <summary>√(A/c): the outputs that one unit of σ is worth.</summary>
    internal double OutputsPerDeviation(double cost) => Math.Sqrt(Weight) / Math.Sqrt(Require.Positive(cost, "cost"));

    /// <summary>The n at which the rule would stop if σ̂ stayed at <paramref name="deviation"/>.</summary>
    internal double LengthFor(double deviation, double cost)
    {
        // The map shrinks distances in log n by a factor of β at least, so twenty rounds reach twelve digits.
        double scale = OutputsPerDeviation(cost), n = 2;
        for (int round = 0; round < 20; round++)
            n = Math.Max(2, scale * (deviation + Math.Pow(n, -Beta)));

        return Math.Ceiling(n);
    }
}
