using System.CommandLine;
using Sweep.Application;
using Sweep.Grains;
using Sweep.Silo;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary><c>sweep copy</c>.</summary>
internal sealed class CopyCommand : ISubcommand
{
    private static readonly Setting ToStore =
        new("to-store", "FILE", "The SQLite file to copy to. It is made if need be.");
    private static readonly Setting ToCluster = new("to-cluster", "HOST:PORT", "The Redis of the cluster to copy to.");

    private readonly JobArgument _id = new();
    private readonly JsonOption _json = new();

    public int Order => 78;

    public IReadOnlyList<string> Examples { get; } =
    [
        "sweep copy 3fa9 --cluster localhost:6379 --to-store backup.db",
        "sweep copy 3fa9 --store backup.db --to-cluster localhost:6379",
    ];

    public Command Build()
    {
        Command command = new(
            "copy", "Copy a sweep, a search or a study, with its results, to another store or cluster.") { _id, _json };
        ToStore.AddTo(command);
        ToCluster.AddTo(command);
        TargetOptions.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<StoreConnection> OpenAsync(ExecutionTarget target, CancellationToken cancellation) =>
        target is ExecutionTarget.Cluster cluster
            ? await StoreConnection.ToClusterAsync(cluster.Redis, cluster.Tls, cancellation)
            : StoreConnection.ToFile(((ExecutionTarget.Local)target).Store);

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        SettingValues values = new(parsed);
        ExecutionTarget source = TargetOptions.Read(values).RequireExisting();
        ExecutionTarget target = (values.Text(ToStore), values.Text(ToCluster)) switch
        {
            ({ } file, null) => new ExecutionTarget.Local(file, 1, ""),
            (null, { } redis) => new ExecutionTarget.Cluster(
                RedisAddress.Parse(redis, values.Origin(ToCluster)), TlsCredentials.Read(values), ""),
            _ => throw new InvalidInputException(
                "Say where to copy to: give one of --to-store FILE and --to-cluster HOST:PORT."),
        };
        if (source is ExecutionTarget.Local from && target is ExecutionTarget.Local to
            && Path.GetFullPath(from.Store) == Path.GetFullPath(to.Store))
            throw new InvalidInputException($"The sweep is in {to.Store} already. Name another file with --to-store.");

        // Opening the target creates it, so the job is found first.
        using StoreConnection reading = await OpenAsync(source, cancellation);
        JobSummary job = JobList.Of(await reading.ListJobs()).Pick(parsed.GetValue(_id), source.Venue);
        using StoreConnection writing = await OpenAsync(target, cancellation);
        CopiedJob copied =
            await Housekeeping.CopyAsync(reading.CopyTo(writing), job, TerminalNotices.Instance, cancellation);
        if (parsed.GetValue(_json))
            await JsonOutput.WriteAsync(copied, cancellation);
        else
            Terminal.Line($"Copied {copied.Kind.Noun()} {copied.Id}, "
                + $"with {NumberText.Count(copied.Cells, copied.Kind.Result())}.");
    }
}
