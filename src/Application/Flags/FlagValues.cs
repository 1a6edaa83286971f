using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>The flags that a user gave, from a command line or a query, still as text.</summary>
internal sealed class FlagValues(IEnumerable<(string Key, string Value)> given)
{
    private readonly ILookup<string, string> _values = given.ToLookup(flag => flag.Key, flag => flag.Value);

    /// <summary>Each value with its flag's key.</summary>
    public IEnumerable<(string Key, string Value)> Pairs =>
        _values.SelectMany(flag => flag, (flag, value) => (flag.Key, value));

    /// <summary>
    /// Values that no command-line parser has checked. A key that is not known is refused, and so is a second value
    /// for a flag that takes one. Keys are matched as those of an experiment file are.
    /// </summary>
    public static FlagValues Check(IEnumerable<(string Key, string Value)> given, IReadOnlyList<Flag> known)
    {
        string[] keys = [.. known.Select(flag => flag.Key)];
        FlagValues values = new(given.Select(flag =>
        {
            string key = ExperimentValue.FindKey(flag.Key, keys) ?? throw (keys is []
                ? new InvalidInputException($"Unknown option '{Spelling.Quote(flag.Key)}'. This request takes none.")
                : Spelling.Unknown("option", flag.Key, keys));
            bool isBareSwitch = flag.Value is "" && known.First(each => each.Key == key).ValueName is null;
            return (key, isBareSwitch ? "true" : flag.Value);
        }));
        return known.FirstOrDefault(flag => !flag.IsRepeatable && values.All(flag).Length > 1) is { } twice
            ? throw new InvalidInputException($"{twice.Name} takes one value. Give it once.")
            : values;
    }

    public string? Text(Flag flag) => Text(flag.Key);

    public string? Text(string key) => _values[key].LastOrDefault();

    public string[] All(Flag flag) => [.. _values[flag.Key]];

    public double? Number(Flag flag) => Text(flag) is { } text ? NumberRange.Number(text, flag.Name) : null;

    public bool IsOn(Flag flag) => Text(flag)?.ToLowerInvariant() switch
    {
        null or "false" or "0" => false,
        "true" or "1" => true,
        string text => throw new InvalidInputException($"{flag.Name} is true or false, not '{Spelling.Quote(text)}'."),
    };

    /// <summary>These of the flags as the words of a command line, for a message that suggests a command.</summary>
    public IEnumerable<string> Words(IEnumerable<Flag> flags) => flags.SelectMany(flag => flag.ValueName is null
        ? IsOn(flag) ? [flag.Name] : []
        : All(flag).SelectMany(value => (string[])[flag.Name, value]));

    /// <summary>
    /// Those with these keys as entries, so that a flag and the same key in a file are read by the same code.
    /// </summary>
    public Dictionary<string, ExperimentValue> Entries(IEnumerable<string> keys) =>
        _values.Where(flag => keys.Contains(flag.Key)).ToDictionary(
            flag => flag.Key,
            flag => EntryOf([.. flag]) with { Name = $"--{flag.Key}" });

    private static ExperimentValue EntryOf(string[] values) =>
        values is [string only] ? new() { Text = only } : new() { Items = [.. values.Select(text => EntryOf([text]))] };
}
