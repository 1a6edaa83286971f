using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Threading.Channels;

namespace Sweep.Testing;

/// <summary>A <c>sweep</c> process that a test can watch and signal.</summary>
public sealed class RunningTool : IDisposable
{
    // Only a hung process meets this, however busy the machine.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly Channel<string> _messages = Channel.CreateUnbounded<string>();
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    internal RunningTool(ProcessStartInfo start)
    {
        _process = Process.Start(start)!;
        _output = _process.StandardOutput.ReadToEndAsync();
        _error = ReadMessagesAsync();
    }

    public int Id => _process.Id;

    public StreamWriter Input => _process.StandardInput;

    /// <summary>Waits for the next line on standard error that is <paramref name="wanted"/>.</summary>
    public async Task<string> MessageAsync(Func<string, bool> wanted)
    {
        using CancellationTokenSource patience = new(Patience);
        await foreach (string line in _messages.Reader.ReadAllAsync(patience.Token))
        {
            if (wanted(line))
                return line;
        }

        throw new InvalidOperationException($"sweep ended without the awaited message: {await ExitAsync()}");
    }

    /// <summary>Sends a signal by its name: INT, TERM or KILL.</summary>
    public void Signal(string name)
    {
        using Process kill =
            Process.Start("sh", ["-c", "kill -s $0 $1", name, Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    public async Task<ToolResult> ExitAsync()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _output, _error).WaitAsync(Patience);
        return new(_process.ExitCode, await _output, await _error);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: !_process.HasExited);
        _process.WaitForExit();
        _process.Dispose();
    }

    private async Task<string> ReadMessagesAsync()
    {
        StringBuilder all = new();
        while (await _process.StandardError.ReadLineAsync() is { } line)
        {
            all.Append(line).Append('\n');
            _messages.Writer.TryWrite(line);
        }

        _messages.Writer.Complete();
        return all.ToString();
    }
}
