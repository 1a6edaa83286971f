namespace Sweep.Grains;

/// <summary>Where a cell lies on its sheet. On a sheet of risks η is 0 and δ is the cost of an observation.</summary>
[GenerateSerializer, Immutable, Alias("cell-point")]
internal readonly record struct CellPoint([property: Id(0)] double Eta, [property: Id(1)] double Delta);
