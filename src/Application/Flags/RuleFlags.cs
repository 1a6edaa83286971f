using Sweep.Statistics;

namespace Sweep.Application;

/// <summary><c>--rule</c> and the flags that adjust it.</summary>
/// <param name="preset">The command's rule when none is named.</param>
/// <param name="names">The rules that the help lists.</param>
/// <param name="without">The keys of flags that have no meaning for the command, such as <c>interval</c>.</param>
internal sealed class RuleFlags(StoppingRule preset, IEnumerable<string> names, params string[] without)
{
    private static readonly Flag[] Settings =
    [
        new("first-check", "K", "Make the first check at K observations."),
        new("check-every", "M", "Check at every M-th observation after that."),
        new("times-met", "R", "Stop at the R-th check that meets the condition."),
        new("look-ahead", "L", "Stop once the condition has held for L further checks (L% of k past 100)."),
        new("batch-size", "B", "Make each observation the mean of B outputs."),
        new("relative", null, "Take δ as a fraction of the mean."),
        new("interval", "delta|halfwidth", "Score the mean ± δ, or the mean ± the half-width at stopping."),
    ];

    public Flag Rule { get; } =
        new("rule", "RULE", $"The stopping rule: {string.Join(", ", names)}. [default: {preset}]")
        {
            IsRepeatable = true,
        };

    public IEnumerable<Flag> All => Settings.Where(setting => !without.Contains(setting.Key)).Prepend(Rule);

    /// <summary>The rule of a command that applies one to the user's own replications.</summary>
    public StoppingRule Read(FlagValues given)
    {
        IEnumerable<string> texts = given.All(Rule).DefaultIfEmpty($"{preset}");
        return texts.Select(text => Adjusted(text, given)).DistinctBy(rule => rule.Identity).ToArray() is [var only]
            ? only
            : throw new InvalidInputException("Replications are judged by one rule. Give --rule once.");
    }

    private static StoppingRule Adjusted(string text, FlagValues given) => (StoppingRule)Settings.Aggregate(
        (ISweptProcedure)StoppingRule.Parse(text),
        (rule, setting) =>
            given.Text(setting) is { } value ? ProcedureCatalogue.Adjust(rule, setting.Key, value) : rule);
}
