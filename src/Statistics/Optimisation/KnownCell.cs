namespace Sweep.Statistics;

/// <summary>A finished cell of the model and rule under study. Its budget is null if it is exact.</summary>
internal sealed record KnownCell(SimulationBudget? Budget, RulePoint Point, RulePerformance Performance);
