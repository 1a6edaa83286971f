namespace Sweep.Grains;

/// <summary>Replications [First, First + Count) of a pass that serves all of <paramref name="Points"/>.</summary>
[GenerateSerializer, Immutable, Alias("block")]
internal sealed record Block(
    [property: Id(0)] CellPoint[] Points, [property: Id(1)] long First, [property: Id(2)] long Count);
