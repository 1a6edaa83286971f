using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Distributions = MathNet.Numerics.Distributions;

namespace Sweep.Statistics.Tests;

/// <summary>
/// A fast generator that was wrong would still pass a coarse test of coverage, so these look at the draws.
/// </summary>
public class SamplerTests
{
    private const double StandardErrors = 4.5;

    private static readonly Dictionary<string, Func<double, double>> DistributionFunctions = new()
    {
        ["normal:mean=3,sigma=2"] = x => Normal.CDF(3, 2, x),
        ["exponential:mean=2"] = x => Exponential.CDF(0.5, x),
        ["lognormal:mu=0.5,sigma=0.8"] = x => LogNormal.CDF(0.5, 0.8, x),
        ["lognormal:sigma=0.001"] = x => LogNormal.CDF(0, 0.001, x),
        ["uniform:min=1,max=4"] = x => ContinuousUniform.CDF(1, 4, x),
        ["gamma:shape=1"] = x => Gamma.CDF(1, 1, x),
        ["gamma:shape=2"] = x => Gamma.CDF(2, 1, x),
        ["gamma:shape=0.3,scale=4"] = x => Gamma.CDF(0.3, 0.25, x),
        ["gamma:shape=1000"] = x => Gamma.CDF(1000, 1, x),
        ["t:df=2.5"] = x => Distributions.StudentT.CDF(0, 1, 2.5, x),
        ["t:df=500"] = x => Distributions.StudentT.CDF(0, 1, 500, x),
        ["bernoulli:p=0.1"] = x => Bernoulli.CDF(0.1, x),
        ["poisson:mean=3"] = x => x < 0 ? 0 : Poisson.CDF(3, Math.Floor(x)),
        ["poisson:mean=250.5"] = x => Poisson.CDF(250.5, Math.Floor(x)),
    };

    public static TheoryData<string> Independent => [.. DistributionFunctions.Keys];

    public static TheoryData<string> Models => [.. Paths.Models];

    [Theory]
    [MemberData(nameof(Independent))]
    public void Fill_FollowsTheDistributionIntoBothTails(string name)
    {
        double[] draws = [.. Paths.Table(Model.Parse(name), 1, 32_768, 32).SelectMany(path => path)];
        Array.Sort(draws);

        // Around each rank, the true distribution function must be within the binomial error of the sample's.
        double[] tails = [1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.5];
        Assert.All(tails.Concat(tails.Select(p => 1 - p)), p =>
        {
            double x = draws[(int)(p * draws.Length)], step = 1e-9 * Math.Abs(x) + 1e-30;
            double error = StandardErrors * Math.Sqrt(p * (1 - p) / draws.Length);
            Assert.InRange(
                p, DistributionFunctions[name](x - step) - error, DistributionFunctions[name](x + step) + error);
        });
    }

    [Fact]
    public void Normals_ReachFiveDeviationsAsOftenAsTheyShould()
    {
        const int Blocks = 400_000;
        Sampler sampler = LaneWidth.Widest.NewSampler(Model.Parse("normal"), 1, new(Sampler.Lanes));
        sampler.Start(0, 0);
        float[] block = new float[Sampler.MaxRows * Sampler.Lanes];
        int beyond = 0;
        for (int i = 0; i < Blocks; i++)
        {
            sampler.Fill(0, (long)i * Sampler.MaxRows, block);
            foreach (float draw in block)
                beyond += Math.Abs(draw) > 5 ? 1 : 0;
        }

        double expected = 2 * Normal.CDF(0, 1, -5) * Blocks * block.Length;
        Assert.Equal(expected, beyond, StandardErrors * Math.Sqrt(expected));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Fill_HasTheModelsMomentsFromTheFirstStepOn(string name)
    {
        Model model = Model.Parse(name);
        double[][] paths = Paths.Table(model, 2, 65_536, 20);

        Assert.All([0, 1, 19], step =>
        {
            AssertMean(model.Mean, paths.Select(path => path[step]));
            AssertMean(
                Math.Pow(model.StandardDeviation, 2), paths.Select(path => Math.Pow(path[step] - model.Mean, 2)));
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Fill_HasTheModelsVarianceParameter(string name)
    {
        Model model = Model.Parse(name);

        AssertMean(
            Math.Pow(model.LongRunDeviation, 2),
            Paths.Table(model, 3, 2048, 1000).Select(path => path.Length * Math.Pow(path.Average() - model.Mean, 2)));
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("uniform:min=-1,max=1")]
    public void Streams_AreUncorrelatedAcrossStepsReplicationsAndSeeds(string name)
    {
        const int Replications = 65_536;
        double[][] paths = Paths.Table(Model.Parse(name), 1, Replications + 16, 6), nextSeed =
            Paths.Table(Model.Parse(name), 2, Replications, 6);
        Func<int, int, double>[] neighbours =
        [
            (i, step) => paths[i][step + 1], (i, step) => paths[i][step + 2], (i, step) => paths[i + 1][step],
            (i, step) => paths[i + 16][step], (i, step) => paths[i + 1][step + 1], (i, step) => nextSeed[i][step],
        ];

        foreach ((Func<int, int, double> neighbour, int step) in neighbours.SelectMany(_ => Enumerable.Range(0, 4), (n, step) => (n, step)))
        {
            double[] x = [.. Enumerable.Range(0, Replications).Select(i => paths[i][step])];
            double[] y = [.. Enumerable.Range(0, Replications).Select(i => neighbour(i, step))];
            Assert.Equal(0, Correlation.Pearson(x, y), StandardErrors / Math.Sqrt(Replications));
            Assert.Equal(0, Correlation.Pearson(x.Select(v => v * v), y.Select(v => v * v)), StandardErrors / Math.Sqrt(Replications));
        }
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(long.MaxValue, 9_999_999_990)]
    public void Streams_AreXoshiroSeededBySplitMix(long seed, long first)
    {
        RandomStreams<OneLane> streams = new(seed, new(Sampler.Lanes));
        float[] block = new float[8 * Sampler.Lanes];
        streams.Start(0, first);
        streams.Words(0, block);

        Assert.All(Enumerable.Range(0, Sampler.Lanes), lane => Assert.Equal(
            PlainStream(seed, first + lane).Take(8),
            block.Where((_, i) => i % Sampler.Lanes == lane).Select(BitConverter.SingleToUInt32Bits)));
    }

    [Fact]
    public void Empirical_DrawsEachValueEquallyOften()
    {
        double[] values = [2, 3, 5, 7, 11, 13, 1000];
        double[] draws = [.. Paths.Table(Model.Empirical(values), 1, 4096, 32).SelectMany(path => path)];

        Assert.All(values, value => AssertMean(1.0 / values.Length, draws.Select(draw => Math.Abs(draw - value) < 1e-9 ? 1.0 : 0)));
    }

    // Stored results rest on these very bits, so they are spelt out a second time, one word at a time.
    private static IEnumerable<uint> PlainStream(long seed, long replication)
    {
        const ulong Gamma = 0x9E3779B97F4A7C15;
        static ulong Mix(ulong z)
        {
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return z ^ (z >> 31);
        }

        ulong counter = Mix(Mix((ulong)seed + Gamma)) + (2 * (ulong)replication * Gamma);
        (ulong low, ulong high) = (Mix(counter + Gamma), Mix(counter + Gamma + Gamma));
        (uint a, uint b, uint c, uint d) = ((uint)low, (uint)(low >> 32), (uint)high, (uint)(high >> 32));
        while (true)
        {
            yield return a + d;
            (a, b, c, d) = (a ^ b ^ d, a ^ b ^ c, a ^ c ^ (b << 9), uint.RotateLeft(b ^ d, 11));
        }
    }

    private static void AssertMean(double expected, IEnumerable<double> sample)
    {
        RunningStatistics moments = new(sample);
        Assert.Equal(expected, moments.Mean, StandardErrors * moments.StandardDeviation / Math.Sqrt(moments.Count));
    }
}
