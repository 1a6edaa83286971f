using System.CommandLine;
using System.CommandLine.Parsing;
using Sweep.Application;

namespace Sweep.Client;

/// <summary>Puts the use cases' flags on a command, and hands their values back.</summary>
internal static class FlagOptions
{
    public static void AddFlags(this Command command, params IEnumerable<Flag> flags)
    {
        foreach (Flag flag in flags)
        {
            command.Options.Add(flag switch
            {
                { ValueName: null } => new Option<bool>(flag.Name) { Description = flag.Description },
                { IsRepeatable: false } => new TextOption(flag.Name, flag.ValueName, flag.Description),
                _ => new Option<string[]>(flag.Name)
                {
                    HelpName = flag.ValueName,
                    Description = flag.Description,
                    Arity = ArgumentArity.OneOrMore,
                },
            });
        }
    }

    /// <summary>The command's flags that were typed, without those that only took their defaults.</summary>
    public static IEnumerable<OptionResult> GivenFlags(this ParseResult parsed) =>
        parsed.CommandResult.Children.OfType<OptionResult>().Where(flag => !flag.Implicit);

    /// <summary>The values of every flag that was given.</summary>
    public static FlagValues Flags(this ParseResult parsed) => new(
        from flag in parsed.GivenFlags()
        from value in flag.Tokens.Select(token => token.Value).DefaultIfEmpty("true")
        select (flag.Option.Name[2..], value));
}
