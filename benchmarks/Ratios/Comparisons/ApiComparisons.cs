using System.Diagnostics;
using System.Text.Json;
using Sweep.Testing;

namespace Sweep.Benchmarks;

/// <summary>A stored cell from the installed tool's command line, and from its server.</summary>
internal static class ApiComparisons
{
    public static async Task RunAsync(string built)
    {
        using TempFolder folder = new();
        (string tool, string store, int port) =
            (Path.Combine(built, "tool", "sweep"), folder.PathOf("s.db"), Loopback.FreePort());
        using HttpClient http = Loopback.HttpClient(port);
        using Process server = Process.Start(
            new ProcessStartInfo(tool, ["serve", "--http-port", $"{port}", "--store", store])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        try
        {
            await server.StandardOutput.ReadLineAsync();
            await Comparison.ShowAsync("A stored cell, `sweep run` / the API", "≥ 20", FromConsole, FromApi);
        }
        finally
        {
            server.Kill();
            await server.WaitForExitAsync();
        }

        Task<double> FromConsole() => Task.FromResult(Comparison.Seconds(
            () => Child.Output(new(tool, ["run", "--eta", "0.9", "--delta", "0.3", "--json", "--store", store]))));

        // All that the command does: it submits the sweep, waits for its end and reads its cell.
        async Task<double> FromApi()
        {
            long began = Stopwatch.GetTimestamp();
            using HttpResponseMessage started = await http.PostAsync("/api/v1/sweeps?eta=0.9&delta=0.3", null);
            string end = await http.GetStringAsync($"{started.Headers.Location}?watch=true");
            await http.GetStringAsync($"{started.Headers.Location}/cells");
            double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
            return JsonElement.Parse(end).GetProperty("reused").GetInt32() == 1
                ? seconds
                : throw new InvalidOperationException("The server did not find the command's cell.");
        }
    }
}
