namespace Sweep.Reports;

/// <summary>One thing that a figure shows. Its coordinates are in the data's units.</summary>
internal abstract class Layer
{
    /// <summary>Its name in the legend; without one it is not listed.</summary>
    public string? Label { get; init; }

    /// <summary>What the axes should take in. Coordinates that are not finite are passed over.</summary>
    public abstract IEnumerable<(double X, double Y)> Extent { get; }

    public LegendEntry? Legend => Label is null ? null : Key(Label);

    public abstract void Draw(Canvas canvas);

    protected virtual LegendEntry Key(string label) => new(label);
}
