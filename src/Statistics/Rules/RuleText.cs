namespace Sweep.Statistics;

/// <summary>The names of the presets and of a rule's settings, as flags, files and stored results spell them.</summary>
internal static class RuleText
{
    private static readonly OrderedDictionary<string, StoppingRule> Presets = new()
    {
        ["textbook"] = StoppingRule.Textbook,
        ["law-kelton"] = StoppingRule.LawKelton,
        ["look-ahead"] = StoppingRule.LookingAhead,
        ["guarded"] = StoppingRule.Guarded,
    };

    private static readonly Setting[] Settings =
    [
        Whole("first-check", 2, rule => rule.FirstCheck, (rule, n) => rule with { FirstCheck = n }),
        Whole("check-every", 1, rule => rule.CheckEvery, (rule, n) => rule with { CheckEvery = n }),
        Whole("times-met", 1, rule => rule.TimesMet, (rule, n) => rule with { TimesMet = n }),
        Whole("look-ahead", 0, rule => rule.LookAhead, (rule, n) => rule with { LookAhead = n }),
        Whole("batch-size", 1, rule => rule.BatchSize, (rule, n) => rule with { BatchSize = n }),
        Choice(
            "relative", ["false", "true"], rule => rule.Relative ? 1 : 0, (rule, i) => rule with { Relative = i == 1 }),
        Choice(
            "interval",
            ["delta", "halfwidth"],
            rule => (int)rule.Interval,
            (rule, i) => rule with { Interval = (IntervalKind)i }),
    ];

    public static IReadOnlyList<string> PresetNames => Presets.Keys;

    public static IReadOnlyList<string> SettingNames { get; } = [.. Settings.Select(setting => setting.Key)];

    public static StoppingRule Parse(string text)
    {
        NamedSettings given = new(text);
        StoppingRule rule = Read(given);
        given.RejectUnknown();
        return rule;
    }

    public static StoppingRule Read(NamedSettings given)
    {
        StoppingRule rule =
            Presets.GetValueOrDefault(given.Name) ?? throw Spelling.Unknown("rule", given.Name, PresetNames);
        foreach (Setting setting in Settings)
            rule = given.Text(setting.Key) is { } value ? setting.Write(rule, value) : rule;

        return rule;
    }

    public static string Full(StoppingRule rule) => Join(Kin(rule).First().Key, rule, Settings);

    public static string Short(StoppingRule rule)
    {
        (string name, Setting[] changed) = Kin(rule)
            .Select(preset => (preset.Key, Array.FindAll(Settings, s => s.Read(rule) != s.Read(preset.Value))))
            .MinBy(candidate => candidate.Item2.Length);
        return Join(name, rule, changed);
    }

    private static IEnumerable<KeyValuePair<string, StoppingRule>> Kin(StoppingRule rule) =>
        Presets.Where(preset =>
            preset.Value.IsGuarded == rule.IsGuarded && preset.Value.AdjustsRelative == rule.AdjustsRelative);

    private static string Join(string preset, StoppingRule rule, Setting[] settings) =>
        settings.Length == 0 ? preset : $"{preset}:{string.Join(',', settings.Select(s => $"{s.Key}={s.Read(rule)}"))}";

    private static Setting Whole(
        string key, int least, Func<StoppingRule, int> read, Func<StoppingRule, int, StoppingRule> write) =>
        new(
            key,
            rule => NumberText.Exact(read(rule)),
            (rule, text) => write(rule, (int)NumberText.ParseWhole(text, key, least, StoppingRule.MaxSetting)));

    private static Setting Choice(
        string key, string[] words, Func<StoppingRule, int> read, Func<StoppingRule, int, StoppingRule> write) =>
        new(
            key,
            rule => words[read(rule)],
            (rule, text) => Array.IndexOf(words, text.ToLowerInvariant()) is >= 0 and int index
                ? write(rule, index)
                : throw Spelling.Unknown($"value of {key}", text, words));

    private sealed record Setting(
        string Key, Func<StoppingRule, string> Read, Func<StoppingRule, string, StoppingRule> Write);
}
