using System.Diagnostics;
using System.Globalization;

namespace Sweep.Benchmarks;

/// <summary>Another program, run to its end.</summary>
internal static class Child
{
    public static string Output(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        using Process child = Process.Start(start)!;
        Task<string> errors = child.StandardError.ReadToEndAsync();
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output : throw new InvalidOperationException(
            $"{start.FileName} failed: {errors.Result}");
    }

    public static double[] Numbers(ProcessStartInfo start) =>
        Array.ConvertAll(Output(start).Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture));
}
