namespace Sweep.Grains;

/// <summary>One unbroken line through the points (Etas[i], Deltas[i]). A closed one ends where it began.</summary>
[GenerateSerializer, Immutable, Alias("contour-line")]
internal sealed record ContourLine(
    [property: Id(0)] ContourKind Kind,
    [property: Id(1)] double Level,
    [property: Id(2)] double[] Etas,
    [property: Id(3)] double[] Deltas);
