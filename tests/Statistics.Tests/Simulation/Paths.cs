namespace Sweep.Statistics.Tests;

/// <summary>The kernel's own paths, as plain numbers in the model's units.</summary>
internal static class Paths
{
    public static readonly string[] Models =
    [
        "normal:mean=3,sigma=2", "exponential:mean=2", "ar1:rho=0.5,mean=4", "lognormal:mu=0.5,sigma=0.8", "uniform:min=1,max=4",
        "gamma:shape=2", "gamma:shape=0.4,scale=3", "t:df=5", "bernoulli:p=0.1", "poisson:mean=3", "poisson:mean=250.5", "mm1:load=0.5",
    ];

    public static IEnumerable<double> Of(Model model, long seed, long replication)
    {
        Sampler sampler = LaneWidth.Widest.NewSampler(model, seed, new(Sampler.Lanes));
        sampler.Start(0, replication);
        float[] block = new float[2 * Sampler.Lanes];
        for (long step = 0; ; step += 2)
        {
            sampler.Fill(0, step, block);
            yield return Output(model, block[0]);
            yield return Output(model, block[Sampler.Lanes]);
        }
    }

    /// <summary>The first <paramref name="length"/> outputs of each of many replications.</summary>
    public static double[][] Table(Model model, long seed, int replications, int length)
    {
        Sampler sampler = LaneWidth.Widest.NewSampler(model, seed, new(Sampler.Lanes));
        double[][] table = [.. Enumerable.Range(0, replications).Select(_ => new double[length])];
        float[] block = new float[2 * Sampler.Lanes];
        for (int first = 0; first < replications; first += Sampler.Lanes)
        {
            sampler.Start(0, first);
            for (int step = 0; step < length; step += 2)
            {
                sampler.Fill(0, step, block);
                for (int i = 0; i < block.Length; i++)
                    table[first + (i % Sampler.Lanes)][step + (i / Sampler.Lanes)] = Output(model, block[i]);
            }
        }

        return table;
    }

    private static double Output(Model model, float draw) =>
        model.Mean - (model.DrawUnit * model.DrawMean) + (model.DrawUnit * draw);
}
