using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// A model or a rule in an experiment file. <c>ar1:rho=0.5</c>, <c>{name: ar1, rho: 0.5}</c> and
/// <c>{ar1: {rho: 0.5}}</c> all say the same.
/// </summary>
internal static class NamedValue
{
    /// <summary>The entry with its text in the form that the flag takes.</summary>
    public static ExperimentValue AsText(ExperimentValue entry) => entry switch
    {
        { Text: { } text, File: not null } when text.Contains('=') && !text.Contains(':') => throw entry.Error(
            $"'{Spelling.Quote(text)}' has no name. Within [ ] a comma starts the next item, so put quotes round "
            + "one with several settings, as in [\"normal:mean=10,sigma=2\"]."),
        { Keys: null } => entry,
        _ when entry.Keys.FirstOrDefault(key => key.Name == "name") is { } name =>
            Join(entry, name.Read(text => text), Settings(entry.Keys.Where(key => !ReferenceEquals(key, name)))),
        { Keys: [{ Keys: { } settings } only] } => Join(entry, only.Name, Settings(settings)),
        { Keys: [{ Text: { } settings } only] } when settings.Length == 0 || settings.Contains('=') =>
            Join(entry, only.Name, settings),
        _ =>
            throw entry.Error($"This {entry.Name} has no name. Give it one under the key 'name', beside its settings."),
    };

    private static ExperimentValue Join(ExperimentValue entry, string name, string settings) =>
        entry with { Keys = null, Text = $"{name}:{settings}" };

    private static string Settings(IEnumerable<ExperimentValue> settings) =>
        string.Join(',', settings.Select(setting => $"{setting.Name}={setting.Read(text => text)}"));
}
