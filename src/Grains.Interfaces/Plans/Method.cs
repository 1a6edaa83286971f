namespace Sweep.Grains;

/// <summary>The engine that computes a cell.</summary>
[GenerateSerializer, Alias("method")]
internal enum Method
{
    /// <summary>Coverage from the renewal equation.</summary>
    Exact = 0,

    /// <summary>Coverage from simulated paths.</summary>
    Simulate = 1,

    /// <summary>The risk of the steady-state estimator, from simulated paths.</summary>
    Risk = 2,
}
