using System.Globalization;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>Starts the simulator afresh for each run, with a folder of its own.</summary>
internal sealed class ProcessPerRun(Simulator simulator, TimeSpan? timeout) : ISimulatorSlot
{
    private const int MaxResultBytes = 1 << 20;

    // Some file systems keep times to 2 s.
    private static readonly TimeSpan ClockStep = TimeSpan.FromSeconds(3);

    /// <summary>With a result file, the ending's output is that file's text.</summary>
    public async Task<RunEnding> RunAsync(RunRequest run, CancellationToken cancellation)
    {
        RunFolder folder = new();
        string[] command = [.. simulator.Command.Select(word => Simulator.Fill(word, run, folder.Path))];
        try
        {
            return await RunAsync(run, command, folder.Path, cancellation) with { Folder = folder };
        }
        catch (InvalidInputException error) when (run.Parameters.Any(
            name => simulator.Command[0].Contains($"{{{name}}}")))
        {
            // The program's name holds a parameter, so only this scenario fails. The others' programs may exist.
            return new(command, "", "", error.Message) { Folder = folder };
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    // Moves the time of an earlier run's result file into the past, so that it shows whether this run rewrote it.
    private static DateTime? Backdate(string path)
    {
        if (!File.Exists(path))
            return null;
        if (DateTime.UtcNow - File.GetLastWriteTimeUtc(path) < ClockStep)
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow - ClockStep);
        return File.GetLastWriteTimeUtc(path);
    }

    private static async Task<RunEnding> ReadAsync(FileInfo result, RunEnding ending, CancellationToken cancellation)
    {
        try
        {
            if (result.Length is 0 or > MaxResultBytes)
            {
                return ending with
                {
                    Failure = $"'{result.FullName}' has {NumberText.Count(result.Length)} bytes. It must hold one "
                        + $"run's result, in at most {NumberText.Count(MaxResultBytes)}.",
                };
            }

            return ending with { Output = await File.ReadAllTextAsync(result.FullName, cancellation) };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return ending with { Failure = $"Cannot read '{result.FullName}': {error.Message}" };
        }
    }

    private async Task<RunEnding> RunAsync(
        RunRequest run, string[] command, string folder, CancellationToken cancellation)
    {
        Dictionary<string, string> variables = new()
        {
            ["SWEEP_REPLICATION"] = run.Replication.ToString(CultureInfo.InvariantCulture),
            ["SWEEP_SEED"] = run.Seed.ToString(CultureInfo.InvariantCulture),
            ["SWEEP_DIR"] = folder,
        };
        string? file = simulator.ResultFile is { } pattern ? Simulator.Fill(pattern, run, folder) : null;
        string? outside = file is not null && simulator.MayWriteOutsideFolder ? Path.GetFullPath(file) : null;
        DateTime? before = outside is null ? null : Backdate(outside);

        RunEnding ending = await SimulatorProcess.RunAsync(command, variables, timeout, cancellation);
        if (file is null || ending.Failure is not null)
            return ending;

        string inside = Path.Combine(folder, file);
        FileInfo result = new(outside is null || File.Exists(inside) ? inside : outside);
        if (!result.Exists || (result.FullName == outside && result.LastWriteTimeUtc == before))
            return ending with { Failure = $"It did not write '{result.FullName}', which --result names." };
        return await ReadAsync(result, ending, cancellation);
    }
}
