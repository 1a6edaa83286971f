using System.CommandLine;
using Sweep.Application;
using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>sweep drive</c>: runs the user's simulator until the rule is met in every scenario.</summary>
internal sealed class DriveCommand : ISubcommand
{
    private const string DefaultJournal = "sweep-drive.csv";
    private const int DefaultBudget = 10_000;

    private readonly Argument<string[]> _command = new("COMMAND")
    {
        Description = "After --, the simulator and its arguments, in which \"{seed}\", \"{replication}\" and "
            + "\"{dir}\", a folder for that run alone, are filled in. It prints a number, lines such as wait: 12.5, "
            + "a row under its header, or a JSON object. A .yaml or .json experiment file may stand first.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly TextOption _journal =
        new("--journal", "FILE", $"The CSV file of results, from which a study resumes. [default: {DefaultJournal}]");
    private readonly TextOption _budget = new(
        "--max-replications", "N", $"Give up on a scenario after this many replications. [default: {DefaultBudget}]");
    private readonly ScenarioOptions _scenarios = new();
    private readonly SimulatorOptions _simulator = new();
    private readonly FindingsOutput _output = new();
    private readonly DetachOption _detach = new();
    private readonly WorkerOptions _workers = new(
        "Have the cluster's workers of this name make the runs. Without it, a drive is local.",
        "The workers' label. [default: that of the last to join]");

    public int Order => 40;

    public IReadOnlyList<string> Examples =>
    [
        "sweep drive --precision 5% -- dotnet artifacts/queue/queue.dll \"{seed}\"",
        "sweep drive --precision 5% --vary servers=2,3,4 --journal servers.csv "
            + "-- dotnet artifacts/queue/queue.dll \"{seed}\" \"{servers}\"",
        "sweep drive --precision 5% --result result.csv --journal model.csv "
            + "-- python model.py --seed \"{seed}\" --out \"{dir}\"",
        "sweep drive examples/simpy/study.yaml --out sweep-report",
        "sweep drive --precision 5% --vary servers=2,3,4 --cluster localhost:6379 --simulator queue",
    ];

    public Command Build()
    {
        Command command = new("drive", "Run your simulator until its means are as precise as you ask.") { _command };
        command.AddFlags(GoalFlags.All);
        _scenarios.AddTo(command);
        command.Options.Add(_journal);
        command.Options.Add(_budget);
        _simulator.AddTo(command);
        _output.AddTo(command);
        _workers.AddTo(command);
        command.Options.Add(_detach);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<DriveOutcome> DriveAsync(DriveRequest request, CancellationToken cancellation)
    {
        using ProgressDisplay display = new("replications");
        return await SimulatorDrive.RunAsync(request, TerminalNotices.Instance, Show, cancellation);

        void Show(DriveProgress progress)
        {
            long done = progress.Replications;
            string? scenarios = progress.Scenarios > 1
                ? $"{NumberText.Count(progress.Finished)} of {NumberText.Count(progress.Scenarios)} scenarios finished"
                : null;
            if (progress.MoreNeeded is > 0 and long more)
            {
                display.Report(done, 0, (double)done / (done + more),
                    $"{scenarios}, about {NumberText.Count(Readable.Forecast(more))} more needed".TrimStart(',', ' '));
            }
            else if (done > 1)
                display.Report(done, 0, note: scenarios);

            if (progress.IsOver)
                display.Dispose();
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        DriveFile file = new(parsed, parsed.GetValue(_command) ?? [], ScenarioOptions.VaryKey, ScenarioOptions.ListKey);
        if (file.Read(_workers.Read) is var (name, revision, cluster))
        {
            RefuseLocalFlags(parsed, file);
            StudyRequest study = file.Read(flags => new StudyRequest(
                name, revision, _scenarios.Read(file, _ => false), ReadGoals(flags), ReadBudget(flags)));
            return await SubmitAsync(study, cluster, file, cancellation);
        }

        if (file.Flags.GetValue(_detach))
        {
            throw new InvalidInputException(
                "--detach needs a cluster's workers to go on with the runs. Add --simulator NAME, or leave it out.");
        }

        DriveRequest request = file.Read(_ => ReadRequest(file));
        Func<StudyOutcome, Task> write = file.Read(_output.Read);
        using DriveOutcome outcome = await DriveAsync(request, cancellation);
        return await StudyOutput.ConcludeAsync(outcome, write);
    }

    private async Task<int> SubmitAsync(
        StudyRequest request, ExecutionTarget cluster, DriveFile file, CancellationToken cancellation)
    {
        if (request.Goals.Groups.Count > 0)
        {
            throw new InvalidInputException(
                "On a cluster each run is of one scenario. Use --vary in place of --group.");
        }

        Func<StudyOutcome, Task> write = file.Read(_output.Read);
        await using Connection connection = await Connection.OpenAsync(cluster, cancellation);
        StoredStudy study = await connection.Sweeps.SubmitAsync(request, cancellation);
        return await (file.Flags.GetValue(_detach)
            ? DetachOption.AnnounceAsync(study, _output.IsJson(file.Flags), cancellation)
            : StudyOutput.FollowAsync(study, write, cancellation));
    }

    // An experiment file may hold these, so that one file serves here and on a cluster.
    private void RefuseLocalFlags(ParseResult parsed, DriveFile file)
    {
        if (file.HasTypedCommand)
            throw new InvalidInputException("With --simulator the command is the workers' own. Leave it out here.");

        if (_simulator.All.Append(_journal)
            .FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } local)
        {
            throw new InvalidInputException(local == _journal
                ? "With --simulator the runs are kept in the cluster. Leave out --journal."
                : $"With --simulator, {local.Name} is the workers' business. Give it to 'sweep worker'.");
        }
    }

    private static Goals ReadGoals(ParseResult parsed) =>
        GoalFlags.Read(parsed.Flags()) is var goals && goals is { HasPrecision: false, Best: null }
        ? throw new InvalidInputException(
            "Say when to stop: give --precision, such as 5% or 0.25, or --best, before the --.")
        : goals;

    private int ReadBudget(ParseResult parsed) => parsed.GetValue(_budget) is { } text
        ? (int)NumberText.ParseWhole(text, _budget.Name, 2, RunPlan.MaxReplications)
        : DefaultBudget;

    private DriveRequest ReadRequest(DriveFile file)
    {
        ParseResult parsed = file.Flags;
        if (file.Command is not [{ Length: > 0 }, ..])
        {
            throw new InvalidInputException(
                "Name the simulator after --, as in: sweep drive --precision 5% -- ./model --seed \"{seed}\"");
        }

        Goals goals = ReadGoals(parsed);
        Simulator simulator = _simulator.Read(parsed, file.Command);
        return new(
            new(simulator, _scenarios.Read(file, simulator.Uses), goals.Groups),
            goals,
            new(_simulator.ReadParallel(parsed), ReadBudget(parsed), _simulator.ReadTimeout(parsed)),
            parsed.GetValue(_journal) ?? DefaultJournal,
            _simulator.ReadDecimalMark(parsed));
    }
}
