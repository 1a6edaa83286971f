using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Parses the arguments, runs the command and turns its outcome into an exit status.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args)
    {
        Terminal.UseUtf8();
        OrderedDictionary<Command, ISubcommand> commands = CommandsFor(args);
        ParseResult parsed = Parse(commands, args is [] ? ["--help"] : args);
        using Interruption interruption =
            new(commands.GetValueOrDefault(parsed.CommandResult.Command)?.Grace ?? TimeSpan.Zero);
        try
        {
            PowerShellBraces.Check(args);
            UsageErrors.Check(parsed);
            InvocationConfiguration invocation =
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(invocation, interruption.Token);
        }
        catch (Exception) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Message("Interrupted.");
            return ExitStatus.Interrupted;
        }
        catch (Exception error)
        {
            return Explain(error);
        }
    }

    // Building every command would add to each one's start, so only the one that is named is built, if there is one.
    private static OrderedDictionary<Command, ISubcommand> CommandsFor(string[] args) =>
        args is [string name, ..] && FindCommands(name) is var named && named.Keys.Any(command => command.Name == name)
            ? named
            : FindCommands("");

    private static OrderedDictionary<Command, ISubcommand> FindCommands(string prefix) => new(
        typeof(CommandLine).Assembly.GetTypes()
            .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(ISubcommand)))
            .Where(type => type.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            .Select(type => (ISubcommand)Activator.CreateInstance(type)!)
            .OrderBy(command => command.Order)
            .Select(command => KeyValuePair.Create(command.Build(), command)));

    private static ParseResult Parse(OrderedDictionary<Command, ISubcommand> commands, string[] args)
    {
        RootCommand root = new("The true coverage and cost of sequential stopping rules.");
        root.Directives.Clear();
        foreach (Command command in commands.Keys)
            root.Subcommands.Add(command);

        HelpWithExamples.Install(root, commands);

        // An argument that starts with @ is the user's text, not the name of a file of further arguments.
        return root.Parse(args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
    }

    private static int Explain(Exception error)
    {
        while (error is AggregateException or TypeInitializationException && error.InnerException is { } cause)
            error = cause;

        bool trace = Environment.GetEnvironmentVariable("SWEEP_DEBUG") is { Length: > 0 };
        Terminal.Message($"error: {(trace ? error.ToString() : error.Message)}");
        return error is InvalidInputException ? ExitStatus.BadInput : ExitStatus.Failed;
    }
}
