using System.CommandLine;
using System.CommandLine.Parsing;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>Words for a command line that does not parse.</summary>
internal static class UsageErrors
{
    /// <summary>Fails with the first thing that is wrong, and the nearest thing that would be right.</summary>
    public static void Check(ParseResult parsed)
    {
        if (parsed.Action is { ClearsParseErrors: true })
            return;

        Command command = parsed.CommandResult.Command;
        string help = Help(command);
        if (command is RootCommand && parsed.UnmatchedTokens is [string word, ..] && !word.StartsWith('-'))
            throw Spelling.Unknown("command", word, [.. command.Subcommands.Select(known => known.Name)]);

        if (StrayFlag(parsed) is { } flag)
        {
            if (command.Options.Any(known => known.Name == flag))
                throw new InvalidInputException($"{flag} stands before its command. Put it after '{command.Name}'.");

            string? nearest =
                Spelling.Nearest(flag.TrimStart('-'), command.Options.Select(known => known.Name.TrimStart('-')));
            string guess = nearest is null ? "" : $" Did you mean '--{nearest}'?";
            throw new InvalidInputException($"Unknown option '{Spelling.Quote(flag)}'.{guess} {help}");
        }

        if (parsed.UnmatchedTokens is [string extra, ..] && parsed.Errors.Count > 0)
            throw Unexpected(extra, command);

        // The parser lets a flag that may be repeated go without a value, so long as it has one elsewhere.
        IEnumerable<OptionResult> repeated = parsed.GivenFlags().Where(given => given.Option is Option<string[]>);
        if (repeated.FirstOrDefault(given => given.IdentifierTokenCount > given.Tokens.Count) is { } bare)
            throw new InvalidInputException($"{bare.Option.Name} lacks its value. {help}");

        if (parsed.Errors is [ParseError error, ..])
            throw new InvalidInputException($"{error.Message} {help}");
    }

    /// <summary>The error for a word that belongs to no flag.</summary>
    public static InvalidInputException Unexpected(string word, Command command) => new(
        $"'{Spelling.Quote(word)}' was not expected. Write a list with commas and no spaces, as in 0.8,0.9, "
        + $"and quote a name that holds a space. {Help(command)}");

    private static string Help(Command command) =>
        command is RootCommand ? "See 'sweep --help'." : $"See 'sweep {command.Name} --help'.";

    // The parser takes a misspelt flag for the command's file or id, so the arguments are searched too.
    private static string? StrayFlag(ParseResult parsed)
    {
        HashSet<Token> ofOptions = new(
            parsed.GivenFlags().SelectMany(option => option.Tokens), ReferenceEqualityComparer.Instance);
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && !ofOptions.Contains(token))
            .Select(token => token.Value.Split('=')[0])
            .FirstOrDefault(
                word => word is ['-', '-', ..] || (word is ['-', char letter, ..] && char.IsLetter(letter)));
    }
}
