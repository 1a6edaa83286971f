namespace Sweep.Grains;

/// <summary>Keeps the causes of cells that have failed. It may be told of a cell twice.</summary>
internal delegate Task FailureSink(Engine engine, (CellPoint Point, string Cause)[] failures);
