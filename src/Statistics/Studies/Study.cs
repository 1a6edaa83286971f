namespace Sweep.Statistics;

/// <summary>
/// Applies a stopping rule to independent replications as they arrive. For a mean it keeps moments and no values. It is
/// not thread-safe. Add parallel runs in the order in which they were numbered: the order of finishing biases the mean.
/// </summary>
/// <example>
/// <code>
/// Study study = new(Precision.Relative(0.05));
/// while (!study.CanStop &amp;&amp; study.Replications &lt; 10_000)
///     study.Add(Simulate(study.Replications));
/// MeasureResult result = study.Results()[0];
/// Console.WriteLine($"{result.Estimate}, from {result.Low} to {result.High}");
/// </code>
/// </example>
public sealed class Study
{
    private readonly IMeasureProgress[] _measures;

    /// <summary>A study of one measure.</summary>
    /// <param name="precision">What to reach.</param>
    /// <param name="confidence">The confidence level.</param>
    /// <param name="rule"><see cref="StoppingRule.Guarded"/> if left out.</param>
    /// <exception cref="InvalidInputException">The level is not between 0 and 1.</exception>
    public Study(Precision precision, double confidence = 0.95, StoppingRule? rule = null)
        : this([new Measure("value", precision)], confidence, rule)
    {
    }

    /// <summary>A study of several measures, whose intervals hold together by Bonferroni's inequality.</summary>
    /// <param name="measures">The measures, in the order in which <see cref="Add"/> takes their values.</param>
    /// <param name="confidence">The joint confidence level.</param>
    /// <param name="rule">
    /// <see cref="StoppingRule.Guarded"/> if left out. Each measure's precision, not the rule, says whether it is
    /// relative.
    /// </param>
    /// <exception cref="InvalidInputException">
    /// There is no measure, or a level or the shares are out of range.
    /// </exception>
    public Study(IEnumerable<Measure> measures, double confidence = 0.95, StoppingRule? rule = null)
    {
        ArgumentNullException.ThrowIfNull(measures);
        Measure[] all = [.. measures];
        if (all.Length == 0)
            throw new InvalidInputException("A study needs at least one measure.");

        rule ??= StoppingRule.Guarded;
        double[] levels = Bonferroni.Levels(all, confidence);
        if (rule.BatchSize > 1 && Array.Exists(all, measure => measure.Quantile is not null))
        {
            throw new InvalidInputException(
                "A quantile is of single replications, not of batches. Leave out the batch size.");
        }

        _measures =
        [
            .. all.Zip(levels, IMeasureProgress (measure, level) =>
                measure.Quantile is null
                    ? new MeasureProgress(measure, level, rule)
                    : new QuantileProgress(measure, level)),
        ];
    }

    /// <summary>The number of replications added.</summary>
    public long Replications { get; private set; }

    /// <summary>
    /// Whether every precision holds now, and the rule has been met for each since it last failed. A rule that was met
    /// by luck, and has failed since, must be met afresh. False if no measure has a precision.
    /// </summary>
    public bool CanStop =>
        Array.TrueForAll(_measures, measure => !measure.HoldsBack)
            && Array.Exists(_measures, measure => measure.HasPrecision);

    /// <summary>Adds one replication: a value for each measure.</summary>
    /// <exception cref="InvalidInputException">
    /// The number of values is wrong, or one is not finite. The study is then as it was.
    /// </exception>
    public void Add(params ReadOnlySpan<double> values)
    {
        if (values.Length != _measures.Length)
        {
            throw new InvalidInputException(
                $"A replication needs {_measures.Length} values, one for each measure, not {values.Length}.");
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new InvalidInputException(
                    $"'{Spelling.Quote(_measures[i].Name)}' is {NumberText.Exact(values[i])} in replication "
                    + $"{Replications + 1}. Give a finite number.");
            }
        }

        AddWithGaps(values);
    }

    /// <summary>The state of each measure now, in the order in which they were given.</summary>
    public IReadOnlyList<MeasureResult> Results() =>
        Array.ConvertAll(_measures, measure => measure.Result(Replications));

    /// <summary>Adds a replication in which NaN means that a measure has no value.</summary>
    internal void AddWithGaps(ReadOnlySpan<double> values)
    {
        Replications++;
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
                _measures[i].Add(values[i]);
        }
    }
}
