namespace Sweep.Grains;

/// <summary>What the optimiser is asked about one model and rule.</summary>
/// <param name="Case">The model and rule, with the budget of a search's last stage if they are simulated.</param>
/// <param name="Targets">The true coverages that are wanted.</param>
/// <param name="Deltas">The δ at which to find η′ and the cheapest rule, for each target. There may be none.</param>
/// <param name="WorstCase">Whether to find η̂ for each target too.</param>
[GenerateSerializer, Immutable, Alias("question")]
internal sealed record Question(
    [property: Id(0)] CaseText Case,
    [property: Id(1)] double[] Targets,
    [property: Id(2)] double[] Deltas,
    [property: Id(3)] bool WorstCase)
{
    /// <summary>The key of its grain: a hash, which differs from the id of a sweep of the same axes.</summary>
    public string Key => PlanId.Of(new([new(Case, Targets, Deltas)], Notes: WorstCase ? "worst case" : "search"));

    public long Answers => Targets.Length * (Deltas.Length + (WorstCase ? 1L : 0));

    /// <summary>Its parts in the order of their answers. A null δ asks for η̂.</summary>
    public IEnumerable<(double Target, double? Delta)> Parts() =>
    [
        .. WorstCase ? Targets.Select(target => (target, (double?)null)) : [],
        .. Targets.SelectMany(target => Deltas.Select(delta => (target, (double?)delta))),
    ];
}
