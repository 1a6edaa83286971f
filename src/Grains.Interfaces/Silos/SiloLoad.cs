namespace Sweep.Grains;

/// <summary>How busy a silo is.</summary>
/// <param name="Address">Its address and silo port.</param>
/// <param name="Threads">Its compute threads; 0 if it did not answer.</param>
/// <param name="Busy">Those that are at work.</param>
/// <param name="Queued">The batches of cells and blocks of paths that wait for one.</param>
/// <param name="Simulators">The simulators whose workers it serves.</param>
[GenerateSerializer, Immutable, Alias("silo-load")]
internal sealed record SiloLoad(
    [property: Id(0)] string Address,
    [property: Id(1)] int Threads,
    [property: Id(2)] int Busy,
    [property: Id(3)] int Queued,
    [property: Id(4)] SimulatorLoad[] Simulators);

/// <summary>How busy the workers of one simulator are.</summary>
/// <param name="Simulator">Its <see cref="SimulatorName.Key"/>.</param>
/// <param name="Workers">The live workers.</param>
/// <param name="Slots">The runs that they can make at once.</param>
/// <param name="Leased">The runs that they are making.</param>
/// <param name="Queued">The runs that wait for a slot.</param>
[GenerateSerializer, Immutable, Alias("simulator-load")]
internal sealed record SimulatorLoad(
    [property: Id(0)] string Simulator,
    [property: Id(1)] int Workers,
    [property: Id(2)] int Slots,
    [property: Id(3)] int Leased,
    [property: Id(4)] int Queued);
