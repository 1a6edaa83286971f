namespace Sweep.Benchmarks;

/// <summary>The compiled loop.c.</summary>
internal sealed class CLoop(string program)
{
    public (double Coverage, double ExpectedN, double SecondsPerPath) Run(string model, RulePoint point, long paths)
    {
        double[] printed = Child.Numbers(new(program, [model, $"{point.Eta}", $"{point.Delta}", $"{paths}"]));
        return (printed[0], printed[1], printed[2] / paths);
    }
}
