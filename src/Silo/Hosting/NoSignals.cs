using Microsoft.Extensions.Hosting;

namespace Sweep.Silo;

/// <summary>Leaves Ctrl-C and SIGTERM to the command, which stops its host itself.</summary>
internal sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
