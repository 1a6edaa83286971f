using StackExchange.Redis;

namespace Sweep.Storage;

/// <summary>Finds the settings under which a Redis server would lose results.</summary>
internal static class RedisDurability
{
    public static async Task<IReadOnlyList<string>> Warnings(IConnectionMultiplexer connection)
    {
        IDatabase database = connection.GetDatabase();

        // Hosted servers often disable CONFIG, so it is asked only for what INFO does not tell.
        string[] info = (await Ask(database, "INFO"))?.ToString().Split("\r\n") ?? [];
        string? Field(string name) =>
            Array.Find(info, line => line.StartsWith(name + ':', StringComparison.Ordinal))?[(name.Length + 1)..];

        List<string> warnings = [];
        if (info.Length == 0)
            warnings.Add("Redis does not tell its settings. Make sure that it persists every write and evicts no key.");
        if (Field("maxmemory_policy") is { } policy and not "noeviction")
            warnings.Add($"Redis may evict results (maxmemory-policy {policy}). Set maxmemory-policy noeviction.");

        if (Field("aof_enabled") is "0")
            warnings.Add("Redis does not persist its writes, so a restart loses results. Set appendonly yes.");
        else if ((string?[]?)await Ask(database, "CONFIG", "GET", "appendfsync") is [_, { } sync and not "always"])
            warnings.Add($"Redis may not persist its last writes (appendfsync {sync}). Set appendfsync always.");
        return warnings;
    }

    private static async Task<RedisResult?> Ask(IDatabase database, string command, params object[] arguments)
    {
        try
        {
            return await database.ExecuteAsync(command, arguments);
        }
        catch (Exception error) when (error is RedisServerException or RedisCommandException)
        {
            return null;
        }
    }
}
