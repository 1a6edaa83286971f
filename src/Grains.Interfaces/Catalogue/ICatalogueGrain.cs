namespace Sweep.Grains;

/// <summary>
/// What a store holds besides cells: the list of its sweeps, and the samples behind empirical models.
/// </summary>
[Alias("catalogue")]
internal interface ICatalogueGrain : IGrainWithIntegerKey
{
    /// <summary>Every job, the latest first.</summary>
    [Alias("list-jobs")]
    Task<SweepStatus[]> ListJobs();

    /// <summary>Only the sweeps, for the first release's console.</summary>
    [Alias("list")]
    Task<SweepStatus[]> List();

    /// <summary>
    /// Removes what forgotten jobs leave behind and, if <paramref name="strays"/>, all else that no job holds.
    /// </summary>
    [Alias("collect"), ResponseTimeout("00:30:00")]
    Task<Removal> Collect(bool strays);

    /// <summary>What <see cref="Collect"/> would remove if these jobs were forgotten first.</summary>
    [Alias("preview"), ResponseTimeout("00:30:00")]
    Task<Removal> Preview(string[] ids, bool strays);

    /// <summary>How busy each active silo is.</summary>
    [Alias("loads")]
    Task<SiloLoad[]> GetLoads();

    /// <summary>Keeps an empirical model's values under their hash. Call it before a plan names the model.</summary>
    [Alias("put-sample")]
    Task PutSample([Immutable] double[] values);

    /// <summary>The values behind the text of an empirical model; null for any other model.</summary>
    [Alias("get-sample")]
    Task<double[]?> GetSample(string model);
}
