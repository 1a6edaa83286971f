using System.ComponentModel;
using System.Diagnostics;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>One run of the user's simulator: no shell, no input, and a bound on its time and its output.</summary>
internal static class SimulatorProcess
{
    public const long MaxOutputBytes = 100_000_000;
    public const int KeptErrorBytes = 2000;

    /// <summary>
    /// How long to wait before reporting a failed run. Ctrl-C reaches the simulator too, and may end it just before
    /// this process is cancelled. That is no failure of the run.
    /// </summary>
    public static readonly TimeSpan SignalLag = TimeSpan.FromSeconds(0.2);

    private const int KeptOutputBytes = 1 << 20;

    // A process that the run leaves behind, such as a build server, may hold its pipes open for good.
    private static readonly TimeSpan PipesLinger = TimeSpan.FromSeconds(5);

    public static string TooMuchOutput =>
        $"It printed more than {NumberText.Count(MaxOutputBytes)} bytes, and was ended.";

    /// <summary>Runs to the end. A time-out or cancellation ends the process and all its descendants.</summary>
    public static async Task<RunEnding> RunAsync(
        string[] command, Dictionary<string, string> variables, TimeSpan? timeout, CancellationToken cancellation)
    {
        using Process process = Start(command, variables);
        process.StandardInput.Close();
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using CancellationTokenSource reading = new();
        (OutputTail output, OutputTail errors) = (new(KeptOutputBytes), new(KeptErrorBytes));
        Task drained = Task.WhenAll(
            output.FillAsync(process.StandardOutput.BaseStream, MaxOutputBytes, limit.Cancel, reading.Token),
            errors.FillAsync(process.StandardError.BaseStream, MaxOutputBytes, limit.Cancel, reading.Token));

        limit.CancelAfter(timeout ?? Timeout.InfiniteTimeSpan);
        await process.WaitForExitAsync(limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        bool isCutShort = !process.HasExited;
        if (isCutShort)
            process.Kill(entireProcessTree: true);

        await process.WaitForExitAsync(CancellationToken.None);
        reading.CancelAfter(cancellation.IsCancellationRequested ? TimeSpan.Zero : PipesLinger);
        await drained.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();

        string? failure = null;
        if (output.Overflowed || errors.Overflowed)
            failure = TooMuchOutput;
        else if (isCutShort)
            failure = $"It was still running at the time-out of {timeout!.Value.TotalSeconds} s, and was ended.";
        else if (process.ExitCode != 0)
            failure = $"It exited with status {process.ExitCode}.";
        return new(command, output.Text, errors.Text, failure);
    }

    /// <summary>Starts a program with pipes for its input, its output and its errors.</summary>
    public static Process Start(string[] command, Dictionary<string, string> variables)
    {
        ProcessStartInfo start = new(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in variables)
            start.Environment[name] = value;

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InvalidInputException(
                $"Cannot start '{Spelling.Quote(command[0])}': {new Win32Exception(error.NativeErrorCode).Message}. "
                + "No shell is used, so give the program and each of its arguments as separate words after --.",
                error);
        }
    }
}
