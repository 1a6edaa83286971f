using System.CommandLine;
using Sweep.Application;

namespace Sweep.Client;

/// <summary><c>sweep list</c>.</summary>
internal sealed class ListCommand : ISubcommand
{
    private readonly JsonOption _json = new();

    public int Order => 70;

    public IReadOnlyList<string> Examples { get; } =
        ["sweep list", "sweep list --mine --since 7d --match lognormal", "sweep list --cluster localhost:6379 --json"];

    public Command Build()
    {
        Command command = new("list", "List the stored sweeps, searches and studies, the latest first.");
        command.AddFlags(FilterFlags.ForList);
        command.Options.Add(_json);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<JobList> ReadAsync(
        ExecutionTarget target, JobFilter filter, CancellationToken cancellation)
    {
        // Only to look is no reason to make a store.
        if (!target.Exists)
            return new([]);

        await using Connection connection = await Connection.OpenAsync(target, cancellation);
        return await connection.Sweeps.ListAsync(filter, cancellation);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        JobFilter filter = FilterFlags.Read(parsed.Flags(), Venue.LocalUser);
        JobList list = await ReadAsync(TargetOptions.Read(parsed), filter, cancellation);
        if (parsed.GetValue(_json))
            await JsonOutput.WriteAsync(list, cancellation);
        else if (list.All.Count > 0)
            StatusText.PrintTable(list.All);
        else
            Terminal.Message(filter == new JobFilter() ? JobList.Empty : "Nothing stored here matches.");
    }
}
