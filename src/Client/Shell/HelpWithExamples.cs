using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Sweep.Client;

/// <summary>The standard help, followed by the command's examples.</summary>
internal sealed class HelpWithExamples(HelpAction standard, IReadOnlyDictionary<Command, ISubcommand> commands)
    : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void Install(RootCommand root, IReadOnlyDictionary<Command, ISubcommand> commands)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, commands);
    }

    public override int Invoke(ParseResult parseResult)
    {
        standard.Invoke(parseResult);
        IEnumerable<string> examples = commands.TryGetValue(parseResult.CommandResult.Command, out ISubcommand? command)
            ? command.Examples
            : commands.Values.SelectMany(each => each.Examples.Take(1));
        Terminal.Line("Examples:");
        foreach (string example in examples)
            Terminal.Line($"  {example}");

        return ExitStatus.Done;
    }
}
