using System.Diagnostics;
using System.Text;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>One process of a persistent simulator, from its start until it fails or is no longer needed.</summary>
/// <remarks>
/// A thread of its own reads the output, and the caller goes on from an answer on that thread. Handing each answer to
/// the thread pool would cost a run of 3 ms a tenth of its time.
/// </remarks>
internal sealed class PersistentProcess : IAsyncDisposable
{
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(2);

    private readonly RunFolder _folder = new();
    private readonly OutputTail _errors = new(SimulatorProcess.KeptErrorBytes);
    private readonly CancellationTokenSource _reading = new();
    private readonly Lock _gate = new();
    private readonly Process _process;
    private readonly Task _errorsRead;
    private readonly string[] _command;
    private readonly IReadOnlyList<string> _parameters;
    private (int Replication, TaskCompletionSource<string?> Answer)? _awaited;
    private string? _fault;
    private bool _hasEnded;
    private long _printed;

    /// <summary>Starts the process for its first run.</summary>
    public PersistentProcess(Simulator simulator, RunRequest first)
    {
        _parameters = first.Parameters;
        _command = [.. simulator.Command.Select(word => Simulator.Fill(word, first, _folder.Path))];
        try
        {
            // Python holds back what it prints to a pipe, which would leave both sides waiting.
            _process =
                SimulatorProcess.Start(_command, new() { ["SWEEP_DIR"] = _folder.Path, ["PYTHONUNBUFFERED"] = "1" });
        }
        catch
        {
            _folder.Dispose();
            throw;
        }

        _errorsRead = _errors.FillAsync(_process.StandardError.BaseStream, long.MaxValue, () => { }, _reading.Token);
        Stream output = _process.StandardOutput.BaseStream;
        new Thread(() => ReadLines(output)) { IsBackground = true, Name = "simulator output" }.Start();

        // A process that it leaves behind may hold the pipe open, so the end of the output cannot be relied on.
        _process.Exited += (_, _) => Task.Delay(TimeToExit).ContinueWith(_ => Break(null), TaskScheduler.Default);
        _process.EnableRaisingEvents = true;
    }

    /// <summary>Whether it can be asked for a run with these parameters.</summary>
    public bool CanServe(RunRequest run) => !Volatile.Read(ref _hasEnded) && run.Parameters.SequenceEqual(_parameters);

    /// <summary>Asks for a run. After one that fails, the process is gone.</summary>
    public async Task<RunEnding> RunAsync(RunRequest run, TimeSpan? timeout, CancellationToken cancellation)
    {
        string input = PersistentProtocol.Request(run);
        TaskCompletionSource<string?> answer = new();
        lock (_gate)
        {
            (_awaited, _printed) = ((run.Replication, answer), 0);
            if (_hasEnded)
                answer.SetResult(null);
        }

        _ = SendAsync(input);
        try
        {
            if (await answer.Task.WaitAsync(timeout ?? Timeout.InfiniteTimeSpan, cancellation) is { } line)
                return new(_command, line, "", null) { Input = input };
        }
        catch (TimeoutException)
        {
            Break($"It had not answered at the time-out of {timeout!.Value.TotalSeconds} s, and was ended.");
        }

        bool exited = await EndAsync(_fault is null ? TimeToExit : TimeSpan.Zero);
        string cause = _fault
            ?? (exited ? $"It exited with status {_process.ExitCode} before it answered."
                : "It closed its standard output.");
        return new(_command, "", _errors.Text, cause) { Input = input };
    }

    public async ValueTask DisposeAsync()
    {
        // One that is between runs is given time to see the end of its input, and to tidy up.
        await EndAsync(_awaited is null && _fault is null ? TimeToExit : TimeSpan.Zero);
        _process.Dispose();
        _reading.Dispose();
        _folder.Dispose();
    }

    private async Task SendAsync(string line)
    {
        try
        {
            await _process.StandardInput.BaseStream.WriteAsync(Encoding.ASCII.GetBytes($"{line}\n"));
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // It has gone, which the end of its output will tell.
        }
    }

    // Closes its input, waits, and kills it if need be. Returns whether it exited by itself.
    private async Task<bool> EndAsync(TimeSpan patience)
    {
        await _process.StandardInput.BaseStream.DisposeAsync();
        await _process.WaitForExitAsync().WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        bool exited = _process.HasExited;
        if (!exited)
            _process.Kill(entireProcessTree: true);

        await _process.WaitForExitAsync();
        _reading.CancelAfter(TimeToExit);
        await _errorsRead.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return exited;
    }

    private void ReadLines(Stream output)
    {
        byte[] buffer = new byte[1 << 14];
        using MemoryStream line = new();
        try
        {
            for (int count; !Volatile.Read(ref _hasEnded) && (count = output.Read(buffer)) > 0;)
            {
                if (Interlocked.Add(ref _printed, count) > SimulatorProcess.MaxOutputBytes)
                    Break(SimulatorProcess.TooMuchOutput);

                Span<byte> rest = buffer.AsSpan(0, count);
                for (int end; (end = rest.IndexOf((byte)'\n')) >= 0; rest = rest[(end + 1)..])
                {
                    line.Write(rest[..end]);
                    Take(line);
                }

                line.Write(rest);
            }

            Take(line);
        }
        catch (IOException)
        {
            // The pipe broke, which is an end like any other.
        }
        finally
        {
            output.Dispose();
            Break(null);
        }
    }

    private void Take(MemoryStream bytes)
    {
        string line = Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
        bytes.SetLength(0);
        if (PersistentProtocol.AnswerFor(line, _parameters) is not { } given)
            return;

        TaskCompletionSource<string?>? answer = null;
        lock (_gate)
        {
            if (!_hasEnded && _awaited is { } awaited && awaited.Replication == given.WithPoint)
                (answer, _awaited) = (awaited.Answer, null);
        }

        if (answer is null)
            Break($"It answered out of turn, for replication {Spelling.Quote(given.Text)}, and was ended.");
        else
            answer.SetResult(line);
    }

    // Marks the process as unusable, and wakes the run that waits for it. A null fault means that its output ended.
    private void Break(string? fault)
    {
        TaskCompletionSource<string?>? answer;
        lock (_gate)
        {
            if (_hasEnded)
                return;

            (_hasEnded, _fault, answer) = (true, fault, _awaited?.Answer);
        }

        answer?.TrySetResult(null);
    }
}
