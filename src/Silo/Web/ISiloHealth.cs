namespace Sweep.Silo;

/// <summary>How a silo and its store are doing. An embedded silo always has the defaults.</summary>
internal interface ISiloHealth
{
    /// <summary>Why the silo cannot serve now; null if it can.</summary>
    string? Trouble => null;

    /// <summary>Why it can only serve reads; null if it takes writes too.</summary>
    string? Degradation => null;

    /// <summary>What every page should say of the store, if anything.</summary>
    string? Notice => null;
}
