using System.CommandLine;
using Sweep.Application;

namespace Sweep.Client;

/// <summary><c>sweep optimize</c>: which nominal level really delivers a coverage, and what it costs.</summary>
internal sealed class OptimizeCommand : ISubcommand
{
    private readonly OutOption _out = new("Also write a report, with η′ against δ, into this folder.");
    private readonly DetachOption _detach = new();
    private readonly JsonOption _json = new();

    public int Order => 20;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep optimize --target 95%",
        "sweep optimize --target 0.9 --delta 0.3",
        "sweep optimize --target 0.9,0.95 --model exponential --rule textbook --rule law-kelton --out levels",
    ];

    public Command Build()
    {
        Command command =
            new("optimize", "Find the nominal level η that really delivers a target coverage, and what it costs.");
        command.AddFlags(CaseFlags.ForOptimize);
        command.Options.Add(_out);
        command.Options.Add(_json);
        command.Options.Add(_detach);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        OptimizeSettings settings =
            new(parsed.Flags().Entries(OptimizeSettings.Keys), ModelText.FromDisk(TerminalNotices.Instance));
        string? folder = _out.Read(parsed);
        ExecutionTarget target = TargetOptions.Read(parsed);
        (bool detach, bool json) = (_detach.Read(parsed), parsed.GetValue(_json));
        settings.Announce(TerminalNotices.Instance);

        await using Connection connection = await Connection.OpenAsync(target, cancellation);
        if (!detach)
        {
            return await LevelsOutput.PresentAsync(
                progress => connection.Sweeps.OptimizeAsync(settings.Request, progress, cancellation), folder, json);
        }

        // There is a search for each model and rule.
        StoredSearch[] searches = await connection.Sweeps.SubmitAsync(settings.Request, cancellation);
        if (json)
            await JsonOutput.WriteAsync(await JobList.OfAsync(searches, cancellation), cancellation);
        else
            Array.ForEach(searches, search => Terminal.Line(search.Id));

        DetachOption.Advise(searches[0]);
        return ExitStatus.Done;
    }
}
