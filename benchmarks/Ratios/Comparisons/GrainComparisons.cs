using System.CommandLine;
using System.Diagnostics;
using Sweep.Application;
using Sweep.Client;
using Sweep.Testing;

namespace Sweep.Benchmarks;

/// <summary>Whole sweeps, from submission to the last cell stored, on silos that are already running.</summary>
internal static class GrainComparisons
{
    private static readonly Model Normal = Model.Parse("normal");
    private static int _sweeps;

    public static async Task OverheadAsync(CLoop gsl)
    {
        await AgainstSimulationAsync(gsl);
        await AgainstBareEngineAsync();
    }

    public static async Task ThreadsAsync()
    {
        using TempFolder folder = new();
        await using Connection one = await OpenAsync("--store", folder.PathOf("one.db"), "--threads", "1");
        await using Connection two = await OpenAsync("--store", folder.PathOf("two.db"), "--threads", "2");
        await Comparison.ShowAsync(
            "Simulated sweep, one thread / two", "≥ 1.8", () => SimulateAsync(one), () => SimulateAsync(two));
    }

    public static async Task SilosAsync()
    {
        await using RedisServer small = await RedisServer.StartAsync(), large = await RedisServer.StartAsync();
        using SweepTool tool = new();
        foreach (RedisServer redis in new[] { small, large, large })
        {
            RunningTool silo = tool.Start(
                "silo", "--cluster", redis.Address, "--threads", "1",
                "--silo-port", Port(), "--gateway-port", Port(), "--http-port", Port());
            await silo.MessageAsync(line => line.Contains("Ready in the cluster", StringComparison.Ordinal));
        }

        await using Connection one =
            await OpenAsync("--cluster", small.Address), two = await OpenAsync("--cluster", large.Address);
        await Comparison.ShowAsync(
            "Simulated sweep, one one-thread silo / two", "≥ 1.7", () => SimulateAsync(one), () => SimulateAsync(two));

        static string Port() => $"{Loopback.FreePort()}";
    }

    // One thread computes. The processor time of all threads counts, so the grains' and the store's work is in it.
    private static async Task AgainstSimulationAsync(CLoop gsl)
    {
        using TempFolder folder = new();
        await using Connection silo = await OpenAsync("--store", folder.PathOf("store.db"), "--threads", "1");
        await Comparison.ShowAsync(
            "Normal cell, GSL to a standard error of 1e-4 / exact through grains and store",
            "≥ 10,000",
            () => Task.FromResult(ExactComparisons.SecondsToStandardError(gsl)),
            SecondsPerCellAsync);

        async Task<double> SecondsPerCellAsync()
        {
            Sheet sheet = ExactSheet(ExactComparisons.Point.Delta, 2000);
            TimeSpan began = Environment.CpuUsage.TotalTime;
            await SecondsAsync(silo, sheet);
            return (Environment.CpuUsage.TotalTime - began).TotalSeconds / sheet.Cells;
        }
    }

    // Both sides use every core, so the grains have no idle one to hide their work on.
    private static async Task AgainstBareEngineAsync()
    {
        const int Cells = 4000;
        double delta = 0.2;
        for (int step = 0; step < 5; step++)
            delta *= Math.Pow(Bare(ExactSheet(delta, Cells)) * Environment.ProcessorCount / Cells / 1e-3, 0.8);

        using TempFolder folder = new();
        await using Connection silo = await OpenAsync("--store", folder.PathOf("store.db"));
        await Comparison.ShowAsync(
            "4,000 exact cells of 1 ms, grains and store / bare engine",
            "≤ 1.3",
            () => SecondsAsync(silo, ExactSheet(delta, Cells)),
            () => Task.FromResult(Bare(ExactSheet(delta, Cells))));

        static double Bare(Sheet sheet) => Comparison.Seconds(() => Parallel.For(
            0,
            sheet.Cells,
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            cell => ExactEngine.Evaluate(Normal, StoppingRule.Textbook, sheet.PointAt(cell))));
    }

    // Cells that are in no store yet, all close to (0.9, δ).
    private static Sheet ExactSheet(double delta, int cells) =>
        new(new(Normal, StoppingRule.Textbook, null), Around(0.9 + (1e-9 * ++_sweeps), 40), Around(delta, cells / 40));

    private static double[] Around(double centre, int count) =>
        [.. Enumerable.Range(0, count).Select(i => centre * (1 + (1e-4 * i)))];

    private static Task<double> SimulateAsync(Connection silos)
    {
        SimulationBudget budget = SimulationBudget.OfReplications(7_000_000) with { Seed = ++_sweeps };
        SweepCase exponential = new(Model.Parse("exponential"), StoppingRule.Textbook, budget);
        return SecondsAsync(silos, new(exponential, [0.8, 0.85, 0.9, 0.95, 0.99], [0.1, 0.15, 0.2, 0.3, 0.5]));
    }

    private static async Task<double> SecondsAsync(Connection silos, Sheet sheet)
    {
        Submission submission = new([sheet]);
        long began = Stopwatch.GetTimestamp();
        JobSummary end = await (await silos.Sweeps.SubmitAsync(submission, default)).CompleteAsync(null, default);
        return end.Computed == sheet.Cells
            ? Stopwatch.GetElapsedTime(began).TotalSeconds
            : throw new InvalidOperationException($"Not every cell was computed: {end}");
    }

    private static Task<Connection> OpenAsync(params string[] flags)
    {
        Command command = new("benchmark");
        TargetOptions.AddTo(command);
        return Connection.OpenAsync(TargetOptions.Read(command.Parse(flags)), CancellationToken.None);
    }
}
