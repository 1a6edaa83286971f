using System.CommandLine;
using System.CommandLine.Parsing;
using Microsoft.Extensions.Configuration;
using Sweep.Statistics;

namespace Sweep.Silo;

/// <summary>The values given for settings. A flag beats a variable, which beats the file.</summary>
/// <param name="flags">The parsed command line.</param>
/// <param name="variables">Looks up an environment variable.</param>
/// <param name="file">The <c>Sweep</c> section of appsettings.json, if it is to be read.</param>
public sealed class SettingValues(ParseResult flags, Func<string, string?> variables, IConfiguration? file = null)
{
    public SettingValues(ParseResult flags, IConfiguration? file = null)
        : this(flags, Environment.GetEnvironmentVariable, file)
    {
    }

    public bool HasFlag(Setting setting) => FlagValue(setting) is not null;

    public string? Text(Setting setting) => Find(setting)?.Text;

    /// <summary>The name under which the value was given, so that an error points to the right place.</summary>
    public string Origin(Setting setting) => Find(setting)?.Origin ?? setting.Flag;

    public int? Whole(Setting setting, int least, int most) =>
        Find(setting) is var (text, origin) ? (int)NumberText.ParseWhole(text, origin, least, most) : null;

    public bool IsOn(Setting setting) => Text(setting)?.Trim().ToLowerInvariant() switch
    {
        null or "false" or "0" => false,
        "true" or "1" => true,
        string text => throw new InvalidInputException(
            $"{Origin(setting)} '{Spelling.Quote(text)}' is neither on nor off. Give true or false."),
    };

    private (string Text, string Origin)? Find(Setting setting)
    {
        if (FlagValue(setting) is { } flag)
        {
            return string.IsNullOrWhiteSpace(flag)
                ? throw new InvalidInputException($"{setting.Flag} is empty. Give it a value, or leave it out.")
                : (flag, setting.Flag);
        }

        if (variables(setting.Variable) is { Length: > 0 } variable)
            return (variable, setting.Variable);
        return file?[setting.Key] is { Length: > 0 } entry ? (entry, $"Sweep:{setting.Key} in appsettings.json") : null;
    }

    // Not every command has every flag, and the parser's own search by name throws for one that it does not know.
    private string? FlagValue(Setting setting) =>
        flags.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(given => given.Option.Name == setting.Flag)
            is { Implicit: false } result
            ? result.Tokens is [.., var last] ? last.Value : bool.TrueString
            : null;
}
