namespace Sweep.Grains;

/// <summary>What a sweep is to compute.</summary>
/// <param name="Sheets">The grids, in the order in which they are reported.</param>
/// <param name="Title">The user's name for the sweep.</param>
/// <param name="Notes">Whatever the client needs to make its report again. Grains keep it and never read it.</param>
[GenerateSerializer, Immutable, Alias("sweep-plan")]
internal sealed record SweepPlan(
    [property: Id(0)] Sheet[] Sheets,
    [property: Id(1)] string? Title = null,
    [property: Id(2)] string? Notes = null)
{
    public long Cells => Sheets.Sum(sheet => sheet.Cells);
}
