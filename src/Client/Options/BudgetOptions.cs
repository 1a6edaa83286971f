using System.CommandLine;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The flags that say how much to simulate, and from which seed.</summary>
internal sealed class BudgetOptions
{
    private readonly SimulationBudget _fallback;
    private readonly TextOption[] _settings;

    /// <param name="fallback">The command's budget when no flag is given.</param>
    /// <param name="without">Flags that have no meaning for the command, such as <c>--standard-error</c>.</param>
    public BudgetOptions(SimulationBudget? fallback = null, params string[] without)
    {
        _fallback = fallback ?? BudgetText.Default;
        string paths = _fallback.Replications is { } count ? $" [default: {count}]" : "";
        TextOption[] settings =
        [
            new("--replications", "N", $"Simulate N paths.{paths}"),
            new("--standard-error", "SE", "Simulate until the coverage has this standard error."),
            new("--seed", "N", $"The seed of the random streams. [default: {_fallback.Seed}]"),
            new("--max-observations", "N", $"Cap a simulated path's length. [default: {_fallback.MaxObservations}]"),
        ];
        _settings = [.. settings.Where(setting => !without.Contains(setting.Name))];
    }

    public void AddTo(Command command)
    {
        foreach (TextOption setting in _settings)
            command.Options.Add(setting);
    }

    /// <summary>The command's default, with what the flags change.</summary>
    public SimulationBudget Read(ParseResult parsed)
    {
        Dictionary<string, string> given = _settings
            .Where(setting => parsed.GetValue(setting) is not null)
            .ToDictionary(setting => setting.Name[2..], parsed.GetRequiredValue);
        return given.ContainsKey(BudgetText.Replications) && given.ContainsKey(BudgetText.StandardError)
            ? throw BudgetText.SizedTwice()
            : given.Aggregate(_fallback, (budget, flag) => BudgetText.Adjust(budget, flag.Key, flag.Value));
    }
}
