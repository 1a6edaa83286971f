namespace Sweep.Statistics;

/// <summary>One measure of a study, and how far it has got toward its precision.</summary>
internal interface IMeasureProgress
{
    string Name { get; }

    bool HasPrecision { get; }

    /// <summary>Whether it has a precision that is not yet met.</summary>
    bool HoldsBack { get; }

    void Add(double value);

    /// <param name="replications">
    /// How many the study has had, which is more than this measure has if it has gaps.
    /// </param>
    MeasureResult Result(long replications);
}
