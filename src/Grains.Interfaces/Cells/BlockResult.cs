namespace Sweep.Grains;

/// <summary>A tally for each point of a <see cref="Block"/>, and the time that they took to compute.</summary>
[GenerateSerializer, Immutable, Alias("block-result")]
internal sealed record BlockResult([property: Id(0)] Sums[] Tallies, [property: Id(1)] double Seconds);
