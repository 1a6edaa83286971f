namespace Sweep.Statistics;

/// <summary>What a <see cref="Study"/> knows of one measure. A number that needs more observations is NaN.</summary>
public sealed record MeasureResult
{
    internal MeasureResult(Measure measure) => Measure = measure;

    /// <summary>The measure, as it was given.</summary>
    public Measure Measure { get; internal init; }

    /// <summary>The value to quote: the mean of the observations, or their quantile if that is wanted.</summary>
    public double Estimate => OfQuantile?.Estimate ?? Mean;

    /// <summary>
    /// The lower end of the interval to quote, at <see cref="Level"/>. Under the guarded rule it is the guarded
    /// interval, which has no ends while the values are constant; under any other it is Student's. A quantile's has no
    /// ends while there are too few values in its tail.
    /// </summary>
    public double Low => OfQuantile?.Low ?? Estimate - RuleHalfWidth;

    /// <summary>The upper end of the interval that begins at <see cref="Low"/>.</summary>
    public double High => OfQuantile?.High ?? Estimate + RuleHalfWidth;

    /// <summary>The confidence level of this measure's own interval.</summary>
    public double Level { get; internal init; }

    /// <summary>The number of observations: replications, or whole batches if the rule batches.</summary>
    public long N { get; internal init; }

    /// <summary>The mean of the observations.</summary>
    public double Mean { get; internal init; }

    /// <summary>Their standard deviation, with divisor N − 1.</summary>
    public double StandardDeviation { get; internal init; }

    /// <summary>
    /// Student's half-width at <see cref="Level"/>, whatever the rule. It is too narrow after a stopping rule, so quote
    /// <see cref="Low"/> and <see cref="High"/>.
    /// </summary>
    public double HalfWidth { get; internal init; }

    /// <summary>
    /// Under the guarded rule, the wider half-width that it tests, and the one to quote; infinite while the values are
    /// constant. Null under any other rule.
    /// </summary>
    public double? GuardedHalfWidth { get; internal init; }

    /// <summary>Whether the precision holds over all the observations; null if the measure has none.</summary>
    public bool? Met { get; internal init; }

    /// <summary>The N at which the rule was first met; with look-ahead, where the confirmed checks began.</summary>
    public long? MetAt { get; internal init; }

    /// <summary>
    /// About how many more replications the rule needs, if the mean and the spread stay as they are: 0 if it needs
    /// none, and null if there is no precision or no telling.
    /// </summary>
    public long? MoreNeeded { get; internal init; }

    /// <summary>Reasons to doubt the interval.</summary>
    public Cautions Cautions { get; internal init; }

    internal double Skewness { get; init; }

    internal double Correlation { get; init; }

    /// <summary>The first check of the unbroken run of met checks that reaches the present.</summary>
    internal long? HeldSince { get; init; }

    /// <summary>A quantile with its interval, and the distance from it that the precision is tested on.</summary>
    internal (double Estimate, double Low, double High, double Reach)? OfQuantile { get; init; }

    /// <summary>
    /// Whether each row follows the last so closely that the interval is far too narrow, or the rows are no
    /// replications.
    /// </summary>
    internal bool IsTooCorrelated => Cautions.HasFlag(Cautions.Correlated) && Correlation > 0.2;

    /// <summary>Whether it has a precision, and is too correlated for that to count as met.</summary>
    internal bool RulesOutStop => Met is not null && IsTooCorrelated;

    internal double RuleHalfWidth => OfQuantile?.Reach ?? GuardedHalfWidth ?? HalfWidth;
}
