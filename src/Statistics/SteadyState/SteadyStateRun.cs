namespace Sweep.Statistics;

/// <summary>
/// Applies a <see cref="RiskRule"/> to one long run whose outputs arrive one at a time. It takes constant time and
/// eight to sixteen bytes for each output. Remove the warm-up first: see <see cref="WarmUp"/>.
/// </summary>
public sealed class SteadyStateRun
{
    internal const int MaxOutputs = 100_000_000;

    private readonly RiskRule _rule;
    private readonly double _cost;
    private readonly RiskRun _run;
    private readonly BatchMeans _batches;
    private readonly RunningMoments _outputs = new();

    /// <summary>Begins a run in which each output costs <paramref name="cost"/>.</summary>
    /// <exception cref="InvalidInputException">The cost is not above 0.</exception>
    public SteadyStateRun(RiskRule rule, double cost)
    {
        ArgumentNullException.ThrowIfNull(rule);
        (_rule, _cost, _run) = (rule, cost, new(rule, cost));
        _batches = _run.Batches;
    }

    /// <summary>The outputs so far.</summary>
    public int Count => _batches.Count;

    /// <summary>The count at which the rule was first met, if it has been.</summary>
    public int? MetAt { get; private set; }

    /// <summary>Takes the next output. Outputs after the stop still improve the estimate.</summary>
    /// <exception cref="InvalidInputException">It is not finite, or a hundred million came before it.</exception>
    public void Add(double output)
    {
        if (Count == MaxOutputs)
            throw new InvalidInputException(
                $"A run holds at most {NumberText.Count(MaxOutputs)} outputs. Average them in groups first.");

        _outputs.Add(output);
        if (_run.Add(output))
            MetAt ??= Count;
    }

    /// <summary>What the outputs so far say, with an interval at the given confidence level.</summary>
    /// <exception cref="InvalidInputException">
    /// There are fewer than two whole batches, or the level is out of range.
    /// </exception>
    public SteadyStateEstimate Estimate(double confidence = 0.95)
    {
        double tail = (1 - Require.Level(confidence, "confidence")) / 2, deviation = _batches.Deviation;
        if (double.IsNaN(deviation))
        {
            throw new InvalidInputException(
                $"{NumberText.Count(Count)} outputs do not fill two batches. Run longer, or use a smaller batch size.");
        }

        // Overlapping batch means are correlated by the share that they have in common, which discounts their number
        // (Welch, 1987). With no overlap this is the usual interval on k − 1 degrees of freedom.
        (int size, int spacing) = (_batches.Size, _batches.Spacing);
        double spans = 1 + ((_batches.Batches - 1.0) * spacing / size);
        double repeats =
            1 + (2 * Enumerable.Range(1, (size - 1) / spacing).Sum(j => Math.Pow(1 - ((double)j * spacing / size), 2)));
        double freedom = Math.Max(1, (_batches.Batches - 1) / repeats);
        double standardError = deviation * Math.Sqrt(spans / (spans - 1) / Count);

        return new()
        {
            N = Count,
            Mean = new(_outputs.Mean, standardError),
            HalfWidth = StudentT.UpperQuantile(tail, freedom) * standardError,
            VarianceParameter = new(deviation * deviation, deviation * deviation * Math.Sqrt(2 / freedom)),
            BatchSize = size,
            Batches = _batches.Batches,
            BatchesTooShort = BatchesTooShort(),
            RequiredN = new(
                _rule.LengthFor(deviation, _cost),
                _rule.OutputsPerDeviation(_cost) * deviation / Math.Sqrt(2 * freedom)),
        };
    }

    // Either sign means that σ̂² is low by about a tenth or more. Correlation between batches shows it only when they
    // are many, and the count of outputs that are worth one independent value shows it when they are few.
    private bool BatchesTooShort()
    {
        if (_outputs.IsConstant)
            return false;

        double[] means = [.. _batches.Disjoint().Select(mean => mean / _outputs.StandardDeviation)];
        double correlation =
            means.Length < 4 ? 0 : MathNet.Numerics.Statistics.Correlation.Pearson(means[..^1], means[1..]);
        double outputsPerValue = Math.Pow(_batches.Deviation / _outputs.StandardDeviation, 2);
        return correlation > Math.Max(0.1, 2.33 / Math.Sqrt(means.Length))
            || (outputsPerValue > 2 && _batches.Size < 5 * outputsPerValue);
    }
}
