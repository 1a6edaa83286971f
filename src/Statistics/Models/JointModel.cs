namespace Sweep.Statistics;

/// <summary>
/// A model whose observations hold several measures. Each observation starts as that many consecutive outputs of a
/// plain model, which are then turned into the measures' values.
/// </summary>
internal abstract class JointModel(string text, Model source, IReadOnlyList<Model> measures) : Model(text)
{
    public const int MaxMeasures = 100;

    public Model Source => source;

    public sealed override double Mean => measures[0].Mean;

    public sealed override double StandardDeviation => measures[0].StandardDeviation;

    internal sealed override IReadOnlyList<Model> Measures => measures;

    internal override double[]? Sample => measures[0].Sample;

    internal sealed override bool IsDiscrete => measures.Any(measure => measure.IsDiscrete);

    public sealed override double Quantile(double p) => measures[0].Quantile(p);

    /// <summary>Guards a number of measures.</summary>
    public static double RequireCount(double value, string name) =>
        NumberText.ParseWhole(NumberText.Exact(value), name, 1, MaxMeasures);

    /// <summary>Replaces outputs of <see cref="Source"/> by one observation.</summary>
    public abstract void Transform(Span<double> observation);

    internal sealed override Sampler NewSampler<T>(long seed, PathTable paths) => source.NewSampler<T>(seed, paths);
}
