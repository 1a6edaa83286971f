using System.CommandLine;
using Sweep.Application;

namespace Sweep.Client;

/// <summary><c>sweep run</c>: the main job.</summary>
internal sealed class RunCommand : ISubcommand
{
    private readonly Argument<string?> _file = new("EXPERIMENT")
    {
        Description = "A YAML or JSON file that says the same as the flags. Flags override it.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly DetachOption _detach = new();
    private readonly OutOption _out = OutOption.ForRun();
    private readonly JsonOption _json = new();

    public int Order => 10;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep run",
        "sweep run --model normal --eta 0.9 --delta 0.3 --json",
        "sweep run --model exponential --model ar1:rho=0.5 --eta 0.8:0.99:20 --delta 0.1:1:19",
        "sweep run --model lognormal --rule textbook --rule guarded --eta 95% --delta 0.2:2:12:log",
        "sweep run examples/rules.yaml --replications 20000 --out rules-report",
    ];

    public Command Build()
    {
        Command command =
            new("run", "Sweep a grid of levels η and precisions δ, and report the true coverage and the cost.")
        {
            _file,
        };
        command.AddFlags(CaseFlags.ForRun);
        ReportOptions.AddTo(command);
        command.Options.Add(_out);
        command.Options.Add(_json);
        command.Options.Add(_detach);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? path = parsed.GetValue(_file);
        if (path is [>= '0' and <= '9', ..] && !path.Any(char.IsLetter) && !File.Exists(path))
            throw UsageErrors.Unexpected(path, parsed.CommandResult.Command);

        ExperimentValue? file = path is null ? null : ExperimentFile.Read(path, TerminalNotices.Instance);
        Experiment experiment =
            new(file, parsed.Flags().Entries(Experiment.Keys), ModelText.FromDisk(TerminalNotices.Instance));
        string? folder = _out.Read(parsed, experiment.Out);
        ExecutionTarget target = TargetOptions.Read(parsed);
        (bool detach, bool json) = (_detach.Read(parsed), parsed.GetValue(_json));
        experiment.Announce(TerminalNotices.Instance);

        await using Connection connection = await Connection.OpenAsync(target, cancellation);
        StoredSweep sweep = await connection.Sweeps.SubmitAsync(experiment.Submission, cancellation);
        return await (detach
            ? DetachOption.AnnounceAsync(sweep, json, cancellation)
            : SweepOutput.PresentAsync(sweep, folder, json, cancellation));
    }
}
