namespace Sweep.Statistics;

/// <summary>Text of the form <c>name:key=value,key=value</c>, in which models and rules are written.</summary>
internal sealed class NamedSettings
{
    private const int MaxTextLength = 4096;

    private readonly Dictionary<string, string> _given = [];
    private readonly List<string> _asked = [];

    public NamedSettings(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Length > MaxTextLength)
            throw new InvalidInputException($"'{Spelling.Quote(text)}' is longer than {MaxTextLength} characters.");

        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        Name = parts[0].ToLowerInvariant();
        string settings = parts.Length == 2 ? parts[1] : "";
        const StringSplitOptions Tidied = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        foreach (string setting in settings.Split(',', Tidied))
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, string value])
            {
                throw new InvalidInputException(
                    $"'{Spelling.Quote(setting)}' in '{Spelling.Quote(text)}' is not KEY=VALUE. "
                    + "Separate settings with commas and use a decimal point, as in normal:mean=10,sigma=0.5.");
            }

            if (!_given.TryAdd(key.ToLowerInvariant(), value))
                throw new InvalidInputException(
                    $"'{Spelling.Quote(key)}' stands twice in '{Spelling.Quote(text)}'. Give it once.");
        }
    }

    public string Name { get; }

    public string? Text(string key)
    {
        _asked.Add(key);
        return _given.GetValueOrDefault(key);
    }

    public double? Number(string key) => Text(key) is { } text ? NumberText.Parse(text, $"{Name}: {key}") : null;

    public double Number(string key, double fallback) => Number(key) ?? fallback;

    public int? Whole(string key, int min, int max) =>
        Text(key) is { } text ? (int)NumberText.ParseWhole(text, key, min, max) : null;

    /// <summary>The position of the setting's value among the words that it can take.</summary>
    public int? Choice(string key, params string[] words) => Text(key) is not { } text
        ? null
        : Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and int index
            ? index
            : throw Spelling.Unknown($"value of {key}", text, words);

    /// <summary>Sets a value, in place of any that the text gave.</summary>
    public NamedSettings With(string key, string value)
    {
        _given[key] = value;
        return this;
    }

    /// <summary>Fails on a key that was given but never asked for, which is a misspelling.</summary>
    public void RejectUnknown()
    {
        if (_given.Keys.Except(_asked).FirstOrDefault() is { } key)
            throw Spelling.Unknown($"{Name} setting", key, _asked);
    }
}
