namespace Sweep.Grains;

/// <summary>The parts of a silo that it takes to evaluate cells.</summary>
internal sealed record CellServices(Roster Roster, EngineCache Engines, CellRecords Cells);
