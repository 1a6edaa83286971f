using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// A value of an experiment, from a file or a flag: text, a list or a set of keys. It knows where it stands, and so do
/// the errors that come of reading it.
/// </summary>
internal sealed record ExperimentValue
{
    /// <summary>Its key or flag, as the user spelt it.</summary>
    public string Name { get; init; } = "The experiment";

    /// <summary>The experiment file; null for a flag.</summary>
    public string? File { get; init; }

    public long Line { get; init; }

    public string? Text { get; init; }

    public IReadOnlyList<ExperimentValue>? Items { get; init; }

    /// <summary>The values of a set of keys, each with its key as its name.</summary>
    public IReadOnlyList<ExperimentValue>? Keys { get; init; }

    /// <summary>The items of a list; anything else is a list of one.</summary>
    public IEnumerable<ExperimentValue> Each => Items switch
    {
        null => [this],
        [] => throw Error($"{Name} is an empty list. Give it a value, or leave it out."),
        _ => Items.Select(item => item with { Name = Name }),
    };

    /// <summary>
    /// Puts the lines of those entries that come from a file before the message of an error in the work.
    /// </summary>
    public static T Blame<T>(Func<T> work, params ExperimentValue?[] entries)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException error) when (entries.Any(entry => entry?.File is not null))
        {
            throw new InvalidInputException(Placed(entries, error.Message), error);
        }
    }

    /// <inheritdoc cref="Blame{T}"/>
    public static void Blame(Action work, params ExperimentValue?[] entries) => Blame(
        () =>
        {
            work();
            return true;
        },
        entries);

    /// <summary>
    /// The known key that was meant, if any. Case, hyphens, underscores and a plural's s do not matter, so firstCheck
    /// is first-check and models is model.
    /// </summary>
    public static string? FindKey(string typed, string[] known)
    {
        string plain = Plain(typed);
        return Array.Find(known, key => plain == Plain(key) || plain == $"{Plain(key)}s");
    }

    /// <summary>A path that the value names, which in a file is relative to that file.</summary>
    public string Beside(string path) => Path.Combine(Path.GetDirectoryName(File) ?? "", path);

    public InvalidInputException Error(string message) => new(Placed([this], message));

    /// <summary>Reads a single value.</summary>
    public T Read<T>(Func<string, T> parse) => Text switch
    {
        null => throw Error($"{Name} takes a single value, not {(Items is null ? "keys and values" : "a list")}."),
        "" => throw Error($"{Name} has no value. Give it one, or leave it out."),
        _ => Blame(() => parse(Text), this),
    };

    /// <summary>Reads a <see cref="NumberRange"/>, or a list of them.</summary>
    public double[] Numbers(Func<double, string, double> require) => NumberRange.Join(
        Each.Select(item => item.Read(text => NumberRange.Parse(text, Name, require))), Placed([this], Name));

    /// <summary>The values by key, refusing a key that is not known or stands twice.</summary>
    public Dictionary<string, ExperimentValue> Members(params string[] known)
    {
        Dictionary<string, ExperimentValue> members = [];
        if (Keys is null)
            throw Error($"{Name} must be keys with values, as in '{known[0]}: …'.");

        foreach (ExperimentValue member in Keys)
        {
            string key = FindKey(member.Name, known)
                ?? throw member.Error(Spelling.Unknown("key", member.Name, known).Message);
            if (!members.TryAdd(key, member))
            {
                throw member.Error(
                    $"{key} was already given on line {members[key].Line}. Give it once; several values go in a list.");
            }
        }

        return members;
    }

    private static string Plain(string key) =>
        string.Concat(key.Where(letter => letter is not ('-' or '_' or ' '))).ToLowerInvariant();

    private static string Placed(ExperimentValue?[] entries, string message)
    {
        ExperimentValue[] placed = [.. entries.OfType<ExperimentValue>().Where(entry => entry.File is not null)];
        IEnumerable<string> lines =
            placed.Select(entry => entry.Line).Distinct().Order().Select(line => $"line {line}");
        return placed is [] ? message : $"{placed[0].File}, {string.Join(" and ", lines)}: {message}";
    }
}
