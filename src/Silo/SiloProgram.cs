using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>A silo without the rest of the command line. Its exit statuses are those of <c>sweep</c>.</summary>
internal static class SiloProgram
{
    private static async Task<int> Main(string[] args)
    {
        ParseResult flags = new RootCommand(SiloCommand.Description).AsSilo()
            .Parse(args, new() { ResponseFileTokenReplacer = null });
        try
        {
            return flags is { Errors: [var first, ..], Action.ClearsParseErrors: false }
                ? throw new InvalidInputException($"{first.Message} See --help.")
                : await flags.InvokeAsync(
                    new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = SiloCommand.Grace });
        }
        catch (OperationCanceledException)
        {
            return 130;
        }
        catch (Exception error)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is InvalidInputException ? 2 : 1;
        }
    }
}
