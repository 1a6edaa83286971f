using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;
using StudentT = MathNet.Numerics.Distributions.StudentT;

namespace Sweep.Benchmarks;

/// <summary>A normal cell as one would first write it in C#, with its t values tabulated beforehand.</summary>
internal static class MathNetLoop
{
    public static double SecondsPerObservation(RulePoint point, int paths)
    {
        double level = (1 + point.Eta) / 2;
        double[] t = [0, 0, .. Enumerable.Range(1, 2000).Select(df => StudentT.InvCDF(0, 1, df, level))];
        Normal normal = new(0, 1, new Xoshiro256StarStar(1, threadSafe: false));
        long observations = 0;
        double seconds = Comparison.ProcessorSeconds(() =>
        {
            for (int path = 0; path < paths; path++)
            {
                RunningStatistics sample = new();
                do
                    sample.Push(normal.Sample());
                while (sample.Count < 2 || t[sample.Count] * Math.Sqrt(sample.Variance / sample.Count) > point.Delta);

                observations += sample.Count;
            }
        });
        return seconds / observations;
    }
}
