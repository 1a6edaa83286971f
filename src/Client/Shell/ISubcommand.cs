using System.CommandLine;

namespace Sweep.Client;

/// <summary>One of the commands of <c>sweep</c>. Every class that implements this is on the command line.</summary>
internal interface ISubcommand
{
    /// <summary>Its place in the help, lowest first.</summary>
    int Order { get; }

    /// <summary>Lines for the help's examples, each a whole command.</summary>
    IReadOnlyList<string> Examples { get; }

    /// <summary>The command with its options and its action. The action's token is cancelled by Ctrl-C.</summary>
    Command Build();
}
