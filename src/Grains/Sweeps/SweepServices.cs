using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Sweep.Grains;

/// <summary>The parts of a silo that it takes to run a sweep.</summary>
internal sealed record SweepServices(
    CellServices Cells, SweepRecords Sweeps, IHostApplicationLifetime Lifetime, ILogger<SweepGrain> Logger);
