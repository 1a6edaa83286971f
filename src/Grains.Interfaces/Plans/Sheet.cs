namespace Sweep.Grains;

/// <summary>
/// A grid of cells, given by its axes. An axis may be in any order but holds no value twice. Cells are numbered
/// with δ running fastest.
/// </summary>
[GenerateSerializer, Immutable, Alias("sheet")]
internal sealed record Sheet(
    [property: Id(0)] Scenario Scenario,
    [property: Id(1)] double[] Etas,
    [property: Id(2)] double[] Deltas)
{
    public long Cells => (long)Etas.Length * Deltas.Length;

    /// <summary>A sheet of risks has a single row, with the costs of an observation where δ would stand.</summary>
    public static Sheet OfCosts(Scenario scenario, double[] costs) => new(scenario, [0], costs);

    public CellPoint PointAt(long index) => new(Etas[index / Deltas.Length], Deltas[index % Deltas.Length]);

    /// <summary>Up to <paramref name="most"/> points, from number <paramref name="first"/> on.</summary>
    public CellPoint[] Points(long first, long most) =>
        [.. Enumerable.Range(0, (int)Math.Min(most, Cells - first)).Select(i => PointAt(first + i))];
}
