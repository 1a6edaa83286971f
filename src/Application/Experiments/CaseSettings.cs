using Sweep.Grains;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// Reads a model as a user names it. <paramref name="locate"/> turns the name of a file into its path.
/// </summary>
internal delegate Model ModelReader(string text, Func<string, string> locate);

/// <summary>
/// The part of an experiment that says what is studied: every model under every rule, with the method and the budget.
/// </summary>
internal sealed class CaseSettings
{
    public const string DefaultModel = "normal";
    public const string Measures = "measures";
    public const string Correlation = "correlation";

    private static readonly string[] RuleKeys = [.. RuleText.SettingNames, "quantile"];

    private readonly IReadOnlyDictionary<string, ExperimentValue> _given;
    private readonly List<(Model Model, ExperimentValue Origin)> _models = [];

    /// <param name="given">The values by key.</param>
    /// <param name="readModel">Reads a model, with its file if it is empirical.</param>
    /// <param name="defaultBudget">The budget, as far as no key changes it.</param>
    public CaseSettings(
        IReadOnlyDictionary<string, ExperimentValue> given, ModelReader readModel, SimulationBudget defaultBudget)
    {
        _given = given;
        foreach (ExperimentValue entry in Listed("model", DefaultModel).DistinctBy(entry => entry.Text))
            AddModels(entry, entry.Read(text => readModel(text, entry.Beside)));

        (ISweptProcedure Rule, ExperimentValue Origin)[] rules =
        [
            .. Listed("rule", $"{StoppingRule.Textbook}")
                .Select(entry => (Rule: ReadRule(entry), entry))
                .DistinctBy(each => $"{each.Rule}"),
        ];
        if (_models.Count * rules.Length > PlanReview.MaxSheets)
            throw TooMany(Given("rule") ?? _models[0].Origin);

        bool? exact = Given("method")?.Read(MethodText.IsExact);
        SimulationBudget budget = ReadBudget(defaultBudget);
        Fallback = exact is null ? budget : null;
        Cases =
        [
            .. from model in _models
               from rule in rules
               select ExperimentValue.Blame(
                   () => SweepCase.Choose(model.Model, rule.Rule, exact, budget),
                   model.Origin,
                   rule.Origin,
                   rule.Rule.Relative ? Given("relative") : null,
                   exact == true ? Given("method") : null),
        ];
    }

    /// <summary>The keys that it reads, each of which has a flag of the same name.</summary>
    public static string[] Keys { get; } =
        ["model", Measures, Correlation, "rule", .. RuleKeys, "method", .. BudgetText.SettingNames];

    public IReadOnlyList<SweepCase> Cases { get; }

    /// <summary>
    /// The budget for a case whose exact results turn out too dear; null unless the method is <c>auto</c>.
    /// </summary>
    public SimulationBudget? Fallback { get; }

    /// <summary>How the user named each empirical model, by the model's own text.</summary>
    public Dictionary<string, string> Aliases { get; } = [];

    /// <summary>The values of a file's keys, with each flag in the place of its key.</summary>
    public static Dictionary<string, ExperimentValue> Merge(
        ExperimentValue? file, string[] keys, IReadOnlyDictionary<string, ExperimentValue> flags)
    {
        Dictionary<string, ExperimentValue> given = file?.Members(keys) ?? [];
        if (flags.ContainsKey(BudgetText.Replications) || flags.ContainsKey(BudgetText.StandardError))
        {
            given.Remove(BudgetText.Replications);
            given.Remove(BudgetText.StandardError);
        }

        foreach ((string key, ExperimentValue flag) in flags)
            given[key] = flag;

        return given;
    }

    /// <summary>
    /// What to tell a user who gave a budget for 0/1 data that <c>auto</c> then does not simulate; else null.
    /// </summary>
    public string? UnusedBudgetWarning(IReadOnlyList<SweepCase> chosen) =>
        Fallback is not null && chosen.All(each => each.IsExact) && chosen.Any(each => each.IsCounted)
        && BudgetText.SettingNames.Select(Given).OfType<ExperimentValue>().ToArray() is [_, ..] unused
            ? $"These results are exact, so nothing uses {string.Join(" or ", unused.Select(key => key.Name))}. "
                + "To simulate, add --method simulate."
            : null;

    private static InvalidInputException TooMany(ExperimentValue entry) => entry.Error(
        $"The models and rules make more than {NumberText.Count(PlanReview.MaxSheets)} cases. Split the experiment.");

    private ExperimentValue? Given(string key) => _given.GetValueOrDefault(key);

    private ExperimentValue[] Listed(string key, string fallback)
    {
        ExperimentValue list = Given(key) ?? new() { Text = fallback };
        return list.Items?.Count > PlanReview.MaxSheets
            ? throw TooMany(list)
            : [.. list.Each.Select(NamedValue.AsText)];
    }

    // A model stands once for each number of measures and each correlation.
    private void AddModels(ExperimentValue entry, Model plain)
    {
        double[] counts = Given(Measures)?.Numbers(JointModel.RequireCount) ?? [1];
        double[] correlations =
            Given(Correlation)?.Numbers((value, name) => Require.Between(value, -1, 1, name)) ?? [0];
        if (Given(Correlation) is { } alone && Given(Measures) is null)
            throw alone.Error($"{alone.Name} is between measures. Give their number too, as in --measures 4.");

        if ((long)counts.Length * correlations.Length > PlanReview.MaxSheets)
            throw TooMany(Given(Measures)!);

        var pairs = counts.SelectMany(count => correlations.Select(each => (count, each)));
        foreach ((double count, double correlation) in pairs)
        {
            Model model = count == 1 ? plain : ExperimentValue.Blame(
                () => new CorrelatedModel(plain, (int)count, correlation), entry, Given(Correlation));
            if (_models.Exists(earlier => $"{earlier.Model}" == $"{model}"))
                continue;

            _models.Add((model, entry));
            if (model.Sample is not null)
                Aliases[$"{model}"] = entry.Text + $"{model}"[$"{plain}".Length..];
        }
    }

    // A setting in the file is a default, which a rule's own text may override. A flag overrides both.
    private ISweptProcedure ReadRule(ExperimentValue entry)
    {
        ISweptProcedure rule = entry.Read(ProcedureCatalogue.Parse);
        NamedSettings own = new(entry.Text!);
        foreach (string key in RuleKeys)
        {
            if (Given(key) is not { } setting)
                continue;

            ISweptProcedure adjusted = setting.Read(text => ProcedureCatalogue.Adjust(rule, key, text));
            rule = setting.File is null || own.Text(key) is null ? adjusted : rule;
        }

        return rule;
    }

    private SimulationBudget ReadBudget(SimulationBudget fallback)
    {
        if (Given(BudgetText.Replications) is { } paths && Given(BudgetText.StandardError) is { } error)
            ExperimentValue.Blame(() => throw BudgetText.SizedTwice(), paths, error);

        return BudgetText.SettingNames.Aggregate(
            fallback, (budget, key) => Given(key)?.Read(text => BudgetText.Adjust(budget, key, text)) ?? budget);
    }
}
