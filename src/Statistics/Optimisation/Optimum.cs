namespace Sweep.Statistics;

/// <summary>The answer to one question: η′ and the cheapest rule at a given δ, or η̂ over all δ.</summary>
/// <param name="Target">The true coverage that is wanted.</param>
/// <param name="Delta">The δ that was given; null for η̂.</param>
/// <param name="Outcome">How the search ended.</param>
/// <param name="Level">η′ or η̂.</param>
internal sealed record Optimum(double Target, double? Delta, SearchOutcome Outcome, NominalLevel Level)
{
    /// <summary>The rule at that level and at the given or the worst δ; at an edge, at the last level tried.</summary>
    public RuleCost? Rule { get; init; }

    /// <summary>The rule at the level and δ of the answer; null where the answer is a limit or there is none.</summary>
    internal RuleCost? Delivered =>
        Outcome is SearchOutcome.Found or SearchOutcome.AnyLevel && WorstDelta != 0 ? Rule : null;

    /// <summary>The paths behind <see cref="Rule"/>, which the search did not use; null if it is exact.</summary>
    public Confirmation? Confirmation { get; init; }

    /// <summary>For η̂: the δ that needs the highest level, or 0 for the limit.</summary>
    public double? WorstDelta { get; init; }

    /// <summary>For η̂ on counted 0/1 data: the level is proved to deliver at every δ from this one up.</summary>
    public double? ProvedFromDelta { get; init; }

    /// <summary>
    /// For η̂ on counted 0/1 data: below that, it was tried at δ half a percent apart down to this one.
    /// </summary>
    public double? TriedFromDelta { get; init; }

    /// <summary>For η̂: η′ at each δ that was scanned, by rising δ.</summary>
    public IReadOnlyList<ScannedLevel> Scan { get; init; } = [];

    /// <summary>For η̂: the rule with that level at each δ that it was to be priced at.</summary>
    public IReadOnlyList<RuleCost> Prices { get; init; } = [];

    /// <summary>For η′: the multipliers at (η′, δ).</summary>
    public Multipliers? Multipliers { get; init; }

    /// <summary>
    /// For η′: the least Ek* that meets the target with no larger δ. It is <see cref="Rule"/> under Result 1.
    /// </summary>
    public RuleCost? Cheapest { get; init; }

    /// <summary>For η′: the rule with the target as its nominal level.</summary>
    public RuleCost? Naive { get; init; }

    /// <summary>
    /// For η′: the naive rule with δ shrunk until it costs as much as the cheapest, if that costs more.
    /// </summary>
    public RuleCost? SmallerDelta { get; init; }
}

/// <summary>
/// A level's coverage, simulated again on a fresh seed, since the paths that chose the level overstate it.
/// </summary>
/// <param name="Seed">The fresh seed.</param>
/// <param name="Replications">The number of paths.</param>
/// <param name="Holds">Whether their coverage agrees with the answer, as nearly as chance allows.</param>
internal sealed record Confirmation(long Seed, long Replications, bool Holds);

/// <summary>A point of the curve of η′ against δ.</summary>
internal sealed record ScannedLevel(double Delta, NominalLevel Level);
