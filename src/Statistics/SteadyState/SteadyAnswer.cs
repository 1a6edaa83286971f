namespace Sweep.Statistics;

/// <summary>The answer to a <see cref="SteadyQuestion"/>. Counts leave out the warm-up.</summary>
/// <param name="WarmUp">The leading outputs that were left out.</param>
/// <param name="Whole">The estimate from all the rest.</param>
/// <param name="AtStop">The estimate where the rule was first met, if it was.</param>
internal sealed record SteadyAnswer(int WarmUp, SteadyStateEstimate Whole, SteadyStateEstimate? AtStop)
{
    /// <summary>
    /// Whether MSER-5 found no end to the warm-up, so that the first half was left out for want of better.
    /// </summary>
    public bool Unsettled { get; init; }

    /// <summary>A warm-up that was not removed although it moves the mean.</summary>
    public int? SuggestedWarmUp { get; init; }

    /// <summary>
    /// The outputs that the rule still asks for. It may ask for more after a stop, if σ̂ has risen since.
    /// </summary>
    public double More => Math.Max(0, Whole.RequiredN.Value - Whole.N);

    public bool IsEnough => More == 0 && !Unsettled;
}
