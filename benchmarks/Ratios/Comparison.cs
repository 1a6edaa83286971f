using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Sweep.Reports;

namespace Sweep.Benchmarks;

/// <summary>
/// One row of the table: the ratio of two times. The two sides take turns, so that a machine whose speed drifts moves
/// both alike, and a first round that warms them up is not counted.
/// </summary>
internal static class Comparison
{
    private const int Rounds = 7;

    public static void PrintHeading() =>
        Console.WriteLine("| Ratio | Median | Range | Target | Times |\n|---|---|---|---|---|");

    public static Task ShowAsync(string name, string target, Func<double> above, Func<double> below) =>
        ShowAsync(name, target, () => Task.FromResult(above()), () => Task.FromResult(below()));

    public static async Task ShowAsync(string name, string target, Func<Task<double>> above, Func<Task<double>> below)
    {
        List<(double Above, double Below)> rounds = [];
        for (int round = 0; round <= Rounds; round++)
            rounds.Add((await above(), await below()));

        rounds.RemoveAt(0);
        double[] ratios = [.. rounds.Select(round => round.Above / round.Below)];
        string range = $"{Readable.Number(ratios.Min(), 3)}–{Readable.Number(ratios.Max(), 3)}";
        string times = $"{Median(round => round.Above)} / {Median(round => round.Below)}";
        Console.WriteLine($"| {name} | {Readable.Number(ratios.Median(), 3)} | {range} | {target} | {times} |");

        string Median(Func<(double Above, double Below), double> side) => Time(rounds.Select(side).Median());
    }

    public static double Seconds(Action work)
    {
        long began = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }

    /// <summary>The time that all this process's threads ran for, which is what the C loops report.</summary>
    public static double ProcessorSeconds(Action work)
    {
        TimeSpan began = Environment.CpuUsage.TotalTime;
        work();
        return (Environment.CpuUsage.TotalTime - began).TotalSeconds;
    }

    /// <summary>A row for a ratio of counts, which is the same in every run.</summary>
    public static void ShowCount(string name, string target, double ratio) =>
        Console.WriteLine($"| {name} | {Readable.Number(ratio, 3)} |  | {target} |  |");

    private static string Time(double seconds) => seconds switch
    {
        < 1e-6 => $"{Readable.Number(seconds * 1e9, 3)} ns",
        < 1e-3 => $"{Readable.Number(seconds * 1e6, 3)} µs",
        < 1 => $"{Readable.Number(seconds * 1e3, 3)} ms",
        _ => $"{Readable.Number(seconds, 3)} s",
    };
}
