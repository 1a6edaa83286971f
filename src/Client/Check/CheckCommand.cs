using System.CommandLine;
using Sweep.Application;
using Sweep.Statistics;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary><c>sweep check</c>: are the replications in a file enough?</summary>
internal sealed class CheckCommand : ISubcommand
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description =
            "The replications, as CSV, xlsx, JSON, Parquet or a simulator's own file. [default: standard input]",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly FindingsOutput _output = new();

    public int Order => 30;

    public IReadOnlyList<string> Examples =>
    [
        "sweep check examples/queue/runs.csv --precision 5%",
        "sweep check examples/queue/runs.csv --precision wait=0.1 --precision utilisation=1% --confidence 0.9",
        "sweep check examples/queue/runs.csv --measure wait --precision 10% --rule look-ahead --out sweep-report",
        "sweep check examples/queue/servers.csv --baseline servers=3 --best min:cost --margin 1",
    ];

    // Nothing is left half done, so Ctrl-C need not wait for a long file.
    public TimeSpan Grace => TimeSpan.Zero;

    public Command Build()
    {
        Command command =
            new("check", "Say whether a file's replications are enough, and if not, how many more.") { _file };
        command.AddFlags(CheckRequest.Flags);
        _output.AddTo(command);
        command.SetAction((parsed, _) => RunAsync(parsed));
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        FlagValues flags = parsed.Flags();
        CheckRequest request = CheckRequest.Read(flags);
        Func<StudyOutcome, Task> write = _output.Read(parsed);
        string path = parsed.GetValue(_file) ?? (Console.IsInputRedirected
            ? InputFile.StandardInput
            : throw new InvalidInputException(
                "Name a file of replications, or pipe one in. See 'sweep check --help'."));

        StudyOutcome outcome = await ReplicationCheck.RunAsync(request, path, TerminalNotices.Instance);
        await write(outcome);
        if (outcome.SteadyCommand(path, flags) is { } steady)
            Terminal.Message($"If the rows are one long run, ask: {steady}");

        return ExitStatus.Done;
    }
}
