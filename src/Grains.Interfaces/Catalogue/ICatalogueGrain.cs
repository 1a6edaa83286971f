namespace Sweep.Grains;

/// <summary>What a store holds besides cells: the list of its sweeps, and the samples behind empirical models.</summary>
[Alias("catalogue")]
internal interface ICatalogueGrain : IGrainWithIntegerKey
{
    /// <summary>Every sweep, the latest first.</summary>
    [Alias("list")]
    Task<SweepStatus[]> List();

    /// <summary>Keeps an empirical model's values under their hash. Call it before a plan names the model.</summary>
    [Alias("put-sample")]
    Task PutSample([Immutable] double[] values);

    /// <summary>The values behind the text of an empirical model; null for any other model.</summary>
    [Alias("get-sample")]
    Task<double[]?> GetSample(string model);
}
