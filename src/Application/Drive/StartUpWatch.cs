using Sweep.Reports;

namespace Sweep.Application;

/// <summary>
/// Suggests --persistent, once, if runs are so short that start-up must be most of their time. Start-up cannot be timed
/// from outside, so the limit is about twice what the simulator's language takes to start with its usual libraries.
/// </summary>
internal sealed class StartUpWatch(Simulator simulator, IUserNotices notices)
{
    private const int MinRuns = 10;
    private const double MinSeconds = 2;
    private const double NativeLimit = 0.02;

    private static readonly (string[] Programs, string[] Extensions, double Seconds)[] Languages =
    [
        (["python", "pypy", "py", "uv"], [".py"], 0.6),
        (["rscript", "r"], [".r"], 0.6),
        (["java"], [".jar"], 1),
        (["julia"], [".jl"], 3),
        (["dotnet", "node", "ruby"], [".dll", ".js", ".rb"], 0.2),
    ];

    private readonly double _limit = Languages
        .Where(language => simulator.Command.Any(word =>
            language.Extensions.Contains(Path.GetExtension(word), StringComparer.OrdinalIgnoreCase))
            || language.Programs.Contains(Stem(simulator.Command[0]), StringComparer.OrdinalIgnoreCase))
        .Select(language => language.Seconds)
        .FirstOrDefault(NativeLimit);

    private int _runs;
    private double _seconds;
    private bool _isDone = simulator.IsPersistent;

    /// <summary>Notes how long a run took that gave a result.</summary>
    public void Add(TimeSpan time)
    {
        (_runs, _seconds) = (_runs + 1, _seconds + time.TotalSeconds);
        if (_isDone || _runs < MinRuns || _seconds < MinSeconds || _seconds / _runs > _limit)
            return;

        _isDone = true;
        notices.Message(
            $"A run takes only {Readable.Number(1000 * _seconds / _runs, 2)} ms, so most of that is probably the "
            + "start-up of its process. With --persistent, one process serves many runs: see 'sweep drive --help'.");
    }

    // "python" of /usr/bin/python3.12.
    private static string Stem(string program) => string.Concat(Path.GetFileName(program).TakeWhile(char.IsLetter));
}
