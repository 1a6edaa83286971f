using System.CommandLine;
using Sweep.Application;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>sweep prune</c>.</summary>
internal sealed class PruneCommand : ISubcommand
{
    private readonly Option<bool> _yes = new("--yes") { Description = "Delete without asking." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Only show what would be deleted." };
    private readonly JsonOption _json = new();

    public int Order => 77;

    public IReadOnlyList<string> Examples { get; } =
        ["sweep prune --older-than 30d", "sweep prune --older-than 1w --mine --yes"];

    public Command Build()
    {
        Command command =
            new("prune", "Show the old sweeps and searches, and then delete them and every cell that none holds.");
        command.AddFlags(FilterFlags.ForPrune);
        command.Options.Add(_yes);
        command.Options.Add(_dryRun);
        command.Options.Add(_json);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<bool> AskAsync(CancellationToken cancellation)
    {
        if (Console.IsInputRedirected || Console.IsErrorRedirected)
            return false;

        Terminal.Message("Delete these? Type yes or no.");
        return (await Task.Run(Console.ReadLine).WaitAsync(cancellation))?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        JobFilter filter = FilterFlags.Read(parsed.Flags(), Venue.LocalUser);
        if (filter.OlderThan is null)
            throw new InvalidInputException("Say how old, as in 'sweep prune --older-than 30d'.");

        bool json = parsed.GetValue(_json);
        Action<string> say = json ? Terminal.Message : Terminal.Line;
        await using Connection connection =
            await Connection.OpenAsync(TargetOptions.Read(parsed).RequireExisting(), cancellation);

        Deletion deletion = await connection.Sweeps.Housekeeping.PreviewAsync(filter, cancellation);
        if (deletion.Jobs.Count > 0 && !json)
            StatusText.PrintTable(deletion.Jobs);

        say(deletion.Bytes == 0 ? "There is nothing to delete." : $"This would delete {StatusText.Of(deletion)}");
        if (deletion.Bytes > 0 && !parsed.GetValue(_dryRun))
        {
            if (parsed.GetValue(_yes) || await AskAsync(cancellation))
                deletion = await connection.Sweeps.Housekeeping.PruneAsync(deletion, cancellation);

            say(deletion.Removed
                ? $"Deleted {StatusText.Of(deletion)}"
                : "Nothing was deleted. Add --yes to delete them.");
        }

        if (json)
            await JsonOutput.WriteAsync(deletion, cancellation);
    }
}
