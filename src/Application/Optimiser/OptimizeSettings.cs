using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>What <c>sweep optimize</c> is asked for. Its keys mean what they do in an experiment.</summary>
internal sealed class OptimizeSettings
{
    private const string Target = "target";

    public OptimizeSettings(IReadOnlyDictionary<string, ExperimentValue> given, ModelReader readModel)
    {
        double[] targets = given.GetValueOrDefault(Target)?.Numbers(Optimiser.RequireTarget)
            ?? throw new InvalidInputException("Say what true coverage you want, as in 'sweep optimize --target 95%'.");
        double[] deltas = given.GetValueOrDefault(RulePoint.DeltaAxis)?.Numbers(Require.Positive) ?? [];
        CaseSettings settings = new(given, readModel, DefaultBudget);
        SweepCase[] cases = [.. settings.Cases.DistinctBy(each => (each.Model, each.Procedure.Identity))];
        DeltaUnit unit = new(given, cases);
        Request = new(cases.Select((each, index) =>
            new Search(each, targets, unit.InDataUnits(deltas, index), WorstCase: deltas is [])
            {
                ModelAlias = settings.Aliases.GetValueOrDefault($"{each.Model}"),
            }.OrSimulated(settings.Fallback)));
        string? unused = settings.UnusedBudgetWarning([.. Request.Searches.Select(search => search.Case)]);
        Warnings = [.. new[] { unit.Warning, unused }.OfType<string>()];
    }

    public static string[] Keys { get; } = [.. CaseSettings.Keys, Target, RulePoint.DeltaAxis, DeltaUnit.Key];

    public static SimulationBudget DefaultBudget { get; } =
        SimulationBudget.OfReplications(Optimiser.DefaultReplications);

    public OptimizeRequest Request { get; }

    /// <summary>What to tell the user before the search starts.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Tells the user what to know before the searches start.</summary>
    public void Announce(IUserNotices notices)
    {
        foreach (string warning in Warnings)
            notices.Warning(warning);

        if (Request.Forecast is { } forecast)
            notices.Message(forecast);
    }
}
