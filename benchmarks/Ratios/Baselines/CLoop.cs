namespace Sweep.Benchmarks;

/// <summary>One of the C programs beside this file, compiled.</summary>
internal sealed class CLoop(string program)
{
    /// <summary>The processor time for each observation of a cell.</summary>
    /// <param name="name">What the program calls the model and the rule.</param>
    /// <param name="point">The cell.</param>
    /// <param name="paths">How many paths to time.</param>
    /// <param name="expected">Sweep's result, which the program must reach too, or the two do different work.</param>
    public double SecondsPerObservation(string name, RulePoint point, long paths, RulePerformance expected)
    {
        double[] printed = Child.Numbers(new(program, [name, $"{point.Eta}", $"{point.Delta}", $"{paths}"]));
        (double coverage, double expectedN, double seconds) = (printed[0], printed[1], printed[2]);
        return IsNear(coverage, expected.Coverage, Math.Sqrt(coverage * (1 - coverage)))
            && IsNear(expectedN, expected.ExpectedN, expected.SdN)
            ? seconds / paths / expectedN
            : throw new InvalidOperationException($"{program} {name} gave {coverage} and {expectedN}, not {expected}.");

        bool IsNear(double mean, Estimate other, double deviation) =>
            Math.Abs(mean - other.Value) <= 5 * double.Hypot(other.Error, deviation / Math.Sqrt(paths));
    }
}
