using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A <see cref="SimulationBudget"/> as it travels and is stored.</summary>
[GenerateSerializer, Immutable, Alias("budget")]
internal sealed record Budget(
    [property: Id(0)] long? Replications,
    [property: Id(1)] double? StandardError,
    [property: Id(2)] long Seed,
    [property: Id(3)] int MaxObservations)
{
    public static Budget Of(SimulationBudget budget) =>
        new(budget.Replications, budget.StandardError, budget.Seed, budget.MaxObservations);

    public SimulationBudget ToSimulationBudget()
    {
        SimulationBudget size = (Replications, StandardError) switch
        {
            ({ } replications, null) => SimulationBudget.OfReplications(replications),
            (null, { } error) => SimulationBudget.OfStandardError(error),
            _ => throw new InvalidInputException("Give either replications or a standard error, and not both."),
        };
        return size with { Seed = Seed, MaxObservations = MaxObservations };
    }
}
