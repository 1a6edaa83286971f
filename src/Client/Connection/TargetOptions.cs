using System.CommandLine;
using Sweep.Application;
using Sweep.Silo;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>The flags that choose between the embedded silo and a cluster.</summary>
internal static class TargetOptions
{
    public static readonly Setting Store =
        new("store", "FILE", "The SQLite file of results. Default: sweep/sweep.db in your data folder.");

    public static void AddTo(Command command)
    {
        foreach (Setting setting in SharedSettings.All.Prepend(Store))
            setting.AddTo(command);
    }

    /// <summary>Checks the flags and variables, and starts nothing.</summary>
    public static ExecutionTarget Read(ParseResult flags) => Read(new SettingValues(flags));

    /// <summary>
    /// A cluster is used whenever one is named, except that <c>--store</c> overrides <c>SWEEP_CLUSTER</c>.
    /// </summary>
    public static ExecutionTarget Read(SettingValues values)
    {
        bool storeChosen = values.HasFlag(Store) && !values.HasFlag(SharedSettings.Cluster);
        if (storeChosen || values.Text(SharedSettings.Cluster) is not { } cluster)
            return ReadLocal(values);

        var redis = RedisAddress.Parse(cluster, values.Origin(SharedSettings.Cluster));
        string address = cluster.Contains('=') ? $"{redis},…" : redis.ToString();
        string flags = (values.HasFlag(SharedSettings.Cluster) ? $" --cluster {address}" : "")
            + Repeat(values, SharedSettings.TlsCert, SharedSettings.TlsKey, SharedSettings.TlsCa);
        return new ExecutionTarget.Cluster(redis, TlsCredentials.Read(values), flags);
    }

    public static ExecutionTarget.Local ReadLocal(SettingValues values) =>
        new(values.Text(Store) ?? DefaultStore(), values.ThreadCount(), Repeat(values, Store));

    private static string DefaultStore()
    {
        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return data.Length > 0
            ? Path.Combine(data, "sweep", "sweep.db")
            : throw new InvalidInputException("This user has no data folder to keep results in. Give --store FILE.");
    }

    private static string Repeat(SettingValues values, params Setting[] settings) =>
        string.Concat(settings
            .Where(values.HasFlag)
            .Select(setting => $" {setting.Flag} {CommandText.Word(values.Text(setting)!)}"));
}
