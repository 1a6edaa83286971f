using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>--rule</c> and the flags that adjust it.</summary>
internal sealed class RuleOptions
{
    private readonly StoppingRule _preset;
    private readonly Option<string[]> _rule;
    private readonly Option[] _settings;

    /// <param name="preset">The command's rule when none is named.</param>
    /// <param name="without">Flags that have no meaning for the command, such as <c>--interval</c>.</param>
    public RuleOptions(StoppingRule preset, params string[] without)
    {
        _preset = preset;
        _rule = new("--rule")
        {
            Description = $"The stopping rule: {string.Join(", ", RuleText.PresetNames)}. [default: {preset}]",
            HelpName = "RULE",
            Arity = ArgumentArity.OneOrMore,
        };
        Option[] settings =
        [
            new TextOption("--first-check", "K", "Make the first check at K observations."),
            new TextOption("--check-every", "M", "Check at every M-th observation after that."),
            new TextOption("--times-met", "R", "Stop at the R-th check that meets the condition."),
            new TextOption(
                "--look-ahead", "L", "Stop once the condition has held for L further checks (L% of k past 100)."),
            new TextOption("--batch-size", "B", "Make each observation the mean of B outputs."),
            new Option<bool>("--relative") { Description = "Take δ as a fraction of the mean." },
            new TextOption(
                "--interval", "delta|halfwidth", "Score the mean ± δ, or the mean ± the half-width at stopping."),
        ];
        _settings = [.. settings.Where(setting => !without.Contains(setting.Name))];
    }

    public void AddTo(Command command)
    {
        command.Options.Add(_rule);
        foreach (Option setting in _settings)
            command.Options.Add(setting);
    }

    /// <summary>The one rule of a command that takes only one.</summary>
    public StoppingRule Read(ParseResult parsed) =>
        ReadAll(parsed) is [StoppingRule rule]
            ? rule
            : throw new InvalidInputException(
                $"sweep {parsed.CommandResult.Command.Name} takes one rule. Give --rule once.");

    /// <summary>The rules that <c>--rule</c> names, or else the default, all adjusted.</summary>
    public IReadOnlyList<StoppingRule> ReadAll(ParseResult parsed)
    {
        IEnumerable<StoppingRule> rules = parsed.GetValue(_rule) is { Length: > 0 } texts
            ? texts.Select(StoppingRule.Parse)
            : [_preset];
        return [.. rules.Select(rule => Adjust(rule, parsed)).DistinctBy(rule => rule.Identity)];
    }

    private StoppingRule Adjust(StoppingRule rule, ParseResult parsed)
    {
        foreach (Option setting in _settings)
        {
            if (parsed.GetResult(setting) is { Implicit: false } given)
                rule = RuleText.Adjust(rule, setting.Name[2..], given.Tokens is [var token] ? token.Value : "true");
        }

        return rule;
    }
}
