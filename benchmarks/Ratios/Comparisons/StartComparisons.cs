using Sweep.Testing;

namespace Sweep.Benchmarks;

/// <summary>The installed tool, from its start to its exit.</summary>
internal static class StartComparisons
{
    public static async Task RunAsync(string built)
    {
        using TempFolder folder = new();
        string tool =
            Path.Combine(built, "tool", "sweep"), runs = folder.Write("runs.csv", "wait\n1.5\n2.5\n2.25\n1.75\n");
        int stores = 0;

        await Comparison.ShowAsync(
            "One cell in a new store / an empty silo",
            "",
            () => Seconds(
                tool, "run", "--eta", "0.9", "--delta", "0.3", "--json", "--store", folder.PathOf($"{++stores}.db")),
            EmptySilo);
        await Comparison.ShowAsync(
            "`check` / an empty silo", "", () => Seconds(tool, "check", runs, "--precision", "5%"), EmptySilo);
        await Comparison.ShowAsync("`--help` / an empty silo", "", () => Seconds(tool, "--help"), EmptySilo);

        double EmptySilo() => Seconds(
            Path.Combine(built, "empty", "EmptySilo"), $"{Loopback.FreePort()}", $"{Loopback.FreePort()}");
    }

    private static double Seconds(string program, params string[] arguments) =>
        Comparison.Seconds(() => Child.Output(new(program, arguments)));
}
