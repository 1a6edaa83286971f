using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Parses the arguments, runs the command and turns its outcome into an exit status.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args)
    {
        RootCommand root = new("The true coverage and cost of sequential stopping rules.");
        IEnumerable<ISubcommand> commands = typeof(CommandLine).Assembly.GetTypes()
            .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(ISubcommand)))
            .Select(type => (ISubcommand)Activator.CreateInstance(type)!);
        foreach (ISubcommand command in commands.OrderBy(command => command.Order))
            root.Subcommands.Add(command.Build());

        try
        {
            return await root.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false });
        }
        catch (InvalidInputException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
    }
}
