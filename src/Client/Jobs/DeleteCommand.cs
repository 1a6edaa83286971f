using System.CommandLine;
using Sweep.Application;

namespace Sweep.Client;

/// <summary><c>sweep delete</c>.</summary>
internal sealed class DeleteCommand : ISubcommand
{
    private readonly Argument<string[]> _ids =
        new("ID") { Description = "The ids, or their first digits.", Arity = ArgumentArity.OneOrMore };
    private readonly JsonOption _json = new();

    public int Order => 76;

    public IReadOnlyList<string> Examples { get; } =
        ["sweep delete 3fa9", "sweep delete 3fa9 77c0 --cluster localhost:6379"];

    public Command Build()
    {
        Command command =
            new("delete", "Delete sweeps, searches or studies, with the results that no other holds.") { _ids, _json };
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        await using Connection connection =
            await Connection.OpenAsync(TargetOptions.Read(parsed).RequireExisting(), cancellation);
        Deletion deletion =
            await connection.Sweeps.Housekeeping.DeleteAsync(parsed.GetRequiredValue(_ids), cancellation);
        string done = deletion.Jobs.Count > 0 ? "Deleted" : "Finished an earlier deletion:";
        if (parsed.GetValue(_json))
            await JsonOutput.WriteAsync(deletion, cancellation);
        else
            Terminal.Line($"{done} {StatusText.Of(deletion)}");
    }
}
