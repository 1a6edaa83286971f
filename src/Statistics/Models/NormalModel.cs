namespace Sweep.Statistics;

/// <summary>Independent normal outputs.</summary>
internal sealed class NormalModel(double mean, double sigma) : Model("normal", ("mean", mean), ("sigma", sigma))
{
    public override double Mean => mean;

    public override double StandardDeviation { get; } = Require.Positive(sigma, "normal: sigma");
}
