namespace Sweep.Grains;

/// <summary>How a request for a cell ended. The result itself is in the store.</summary>
/// <param name="Reused">Whether it was there already.</param>
/// <param name="Failure">Why there is none, if so.</param>
[GenerateSerializer, Immutable, Alias("cell-outcome")]
internal readonly record struct CellOutcome([property: Id(0)] bool Reused, [property: Id(1)] string? Failure = null);
