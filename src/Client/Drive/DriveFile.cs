using System.CommandLine;
using System.CommandLine.Parsing;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>
/// The experiment file of a drive. Its keys are the command's flags, and <c>command</c>. They are parsed as flags, so
/// both are read by the same code, and a flag that is given replaces its key.
/// </summary>
internal sealed class DriveFile
{
    private const string CommandKey = "command";

    private static readonly string[] Extensions = [".yaml", ".yml", ".json"];
    private static readonly string[] PathKeys = ["journal", "out", "export"];

    // Where a drive runs is no part of an experiment, and a file should not be able to choose it.
    private static readonly string[] FlagsOnly = ["cluster", "tls-cert", "tls-key", "tls-ca"];

    private readonly Dictionary<string, ExperimentValue> _keys = [];

    /// <param name="parsed">The command line.</param>
    /// <param name="words">Its words that are no flags: a file's name, a command, or both.</param>
    /// <param name="structured">The keys that the caller reads itself, with <see cref="Key"/>.</param>
    public DriveFile(ParseResult parsed, string[] words, params string[] structured)
    {
        (Flags, Command, HasTypedCommand) = (parsed, words, words.Length > 0);
        if (words is not [string path, .. string[] rest]
            || !Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            return;

        Command command = parsed.CommandResult.Command;
        Dictionary<string, Option> options = command.Options.ToDictionary(option => option.Name[2..]);
        OptionResult[] given = [.. parsed.GivenFlags()];
        _keys = ExperimentFile.Read(path, TerminalNotices.Instance)
            .Members([CommandKey, .. options.Keys.Except(FlagsOnly)]);
        Array.ForEach(given, flag => _keys.Remove(flag.Option.Name[2..]));

        HasTypedCommand = rest.Length > 0;
        Command = rest is [] && Key(CommandKey) is { } written ? Words(written) : rest;
        IEnumerable<string> flags = _keys.ExceptBy([CommandKey, .. structured], key => key.Key)
            .SelectMany(key => AsFlags(options[key.Key], key.Value))
            .Concat(given.SelectMany(flag => flag.Tokens is []
                ? [flag.Option.Name]
                : flag.Tokens.SelectMany(token => (string[])[flag.Option.Name, token.Value])));
        Flags = parsed.RootCommandResult.Command.Parse([command.Name, .. flags], parsed.Configuration);
        if (Flags.Errors is [var error, ..])
            throw new InvalidInputException($"{path}: {error.Message}");
    }

    /// <summary>The flags of the command line and of the file together.</summary>
    public ParseResult Flags { get; }

    /// <summary>The simulator and its arguments; none if neither names one.</summary>
    public string[] Command { get; }

    /// <summary>Whether the command line has a command, and not only the file.</summary>
    public bool HasTypedCommand { get; }

    /// <summary>The file's value for a key, unless a flag replaces it.</summary>
    public ExperimentValue? Key(string name) => _keys.GetValueOrDefault(name);

    /// <summary>Reads the flags. An error about one that came from the file is given its line.</summary>
    public T Read<T>(Func<ParseResult, T> read)
    {
        try
        {
            return read(Flags);
        }
        catch (InvalidInputException error)
            when (_keys.FirstOrDefault(
                key => error.Message.StartsWith($"--{key.Key} ", StringComparison.Ordinal)).Value is { } entry)
        {
            throw entry.Error(error.Message[2..]);
        }
    }

    private static IEnumerable<string> AsFlags(Option option, ExperimentValue entry)
    {
        if (option.ValueType == typeof(bool))
        {
            return entry.Read(text => text.ToLowerInvariant() switch
            {
                "true" or "yes" => [option.Name],
                "false" or "no" => (string[])[],
                _ => throw new InvalidInputException($"{entry.Name} is true or false, not '{Spelling.Quote(text)}'."),
            });
        }

        IEnumerable<string> values = option.Name == "--rule" ? [NamedValue.AsText(entry).Read(text => text)]
            : option.ValueType != typeof(string[])
                ? [entry.Read(text => PathKeys.Contains(option.Name[2..]) ? entry.Beside(text) : text)]
            : entry.Each.SelectMany(
                item => item.Keys?.Select(key => $"{key.Name}={key.Read(text => text)}") ?? [item.Read(text => text)]);
        return values.SelectMany(value => (string[])[option.Name, value]);
    }

    // YAML reads a bare {seed} as a key with no value.
    private static string[] Words(ExperimentValue command) => command switch
    {
        { Text: { } line } when !line.AsSpan().ContainsAny('"', '\'') =>
            line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
        { Items: { } items } =>
        [
            .. items.Select(item => item is { Keys: [{ Text: "" } key] } ? $"{{{key.Name}}}" : item.Text
                ?? throw item.Error("Each word of the command is a single text. Put quotes round this one.")),
        ],
        _ => throw command.Error(
            "No shell reads the command, so give it as a list of words: [python, my model.py, \"{seed}\"]."),
    };
}
