using System.Runtime.InteropServices;

namespace Sweep.Client;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancelled token. A second signal, or the end of the grace, ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _asked = new();
    private readonly PosixSignalRegistration[] _signals;
    private readonly Timer _deadline = new(_ => Leave());
    private readonly TimeSpan _grace;

    public Interruption(TimeSpan grace)
    {
        _grace = grace;
        _signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
        ];
    }

    public CancellationToken Token => _asked.Token;

    public void Dispose()
    {
        foreach (PosixSignalRegistration signal in _signals)
            signal.Dispose();

        _deadline.Dispose();
        _asked.Dispose();
    }

    private static void Leave()
    {
        ProgressBar.RestoreCursor();
        Environment.Exit(ExitStatus.Interrupted);
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        _deadline.Change(_asked.IsCancellationRequested ? TimeSpan.Zero : _grace, Timeout.InfiniteTimeSpan);
        _ = _asked.CancelAsync();
    }
}
