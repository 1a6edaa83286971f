using StackExchange.Redis;

namespace Sweep.Storage;

/// <summary>A store in Redis: one hash for each table, under the prefix <c>sweep:</c>.</summary>
public sealed class RedisStore(IConnectionMultiplexer connection) : IStore
{
    private const string Prefix = "sweep:";
    private const string FormatKey = Prefix + "format";
    private const int ScanPage = 1000;

    // The end of a run is stored even when Redis is full, or a job that ran out of room would be listed as running
    // and could not be cancelled. It is one small record for each job, and no new job can start then.
    private static readonly string[] EndTables = ["ends", "search-ends", "study-ends"];
    private static readonly string WriteEnd =
        RedisScripts.EvenWhenFull("redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])");

    private readonly IDatabase _database = connection.GetDatabase();

    public string Name { get; } =
        $"in Redis at {string.Join(", ", connection.GetEndPoints().Select(EndPointCollection.ToString))}";

    /// <summary>Marks a new store with its format, and refuses one of another format.</summary>
    public Task Open() => Explained(async () =>
    {
        if (!await _database.KeyExistsAsync(FormatKey))
            await _database.StringSetAsync(FormatKey, IStore.Format, when: When.NotExists);

        if (!(await _database.StringGetAsync(FormatKey)).TryParse(out long format) || format < IStore.Format)
            throw StoreException.Damaged(Name, $"{FormatKey} holds no format number");
        return format == IStore.Format ? format : throw StoreException.Newer(Name, format);
    });

    public Task<string?[]> Read(string table, IReadOnlyList<string> keys) => Explained(async () =>
        (await _database.HashGetAsync(Prefix + table, [.. keys.Select(key => (RedisValue)key)])).ToStringArray());

    public async Task<IReadOnlyList<StoreEntry>> Scan(string table, int most) => await Explained(async () =>
    {
        // HSCAN never holds up the server as HGETALL would, but it may return a field twice.
        Dictionary<string, StoreEntry> found = [];
        await foreach (HashEntry field in _database.HashScanAsync(Prefix + table, pageSize: Math.Min(most, ScanPage)))
        {
            found[field.Name!] = new(table, field.Name!, field.Value);
            if (found.Count == most)
                break;
        }

        return found.Values.ToArray();
    });

    public async IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize)
    {
        await using IAsyncEnumerator<HashEntry> fields =
            _database.HashScanAsync(Prefix + table, pageSize: pageSize).GetAsyncEnumerator();
        while (await Explained(() => fields.MoveNextAsync().AsTask()))
            yield return new(table, fields.Current.Name!, fields.Current.Value);
    }

    // Redis frees an entry's memory as it removes it, and rewrites its log by itself.
    public Task Compact(bool idle) => Task.CompletedTask;

    public Task Write(IReadOnlyList<StoreEntry> entries) => Explained(async () =>
    {
        if (entries is [{ Value: not null } end] && EndTables.Contains(end.Table))
        {
            await _database.ScriptEvaluateAsync(
                WriteEnd, [Prefix + end.Table], [end.Key, end.Value], CommandFlags.NoScriptCache);
            return 1;
        }

        Task EachTable(bool removed, Func<RedisKey, IEnumerable<StoreEntry>, Task> command) => Task.WhenAll(entries
            .Where(entry => entry.Value is null == removed)
            .GroupBy(entry => Prefix + entry.Table)
            .Select(table => command(table.Key, table)));

        // A full server refuses new values but still removes old ones, so removals wait until the rest is stored.
        await EachTable(removed: false, (hash, table) =>
            _database.HashSetAsync(hash, [.. table.Select(entry => new HashEntry(entry.Key, entry.Value))]));
        await EachTable(removed: true, (hash, table) =>
            _database.HashDeleteAsync(hash, [.. table.Select(entry => (RedisValue)entry.Key)]));
        return entries.Count;
    });

    public Task Clear(string table) => Explained(() => _database.KeyDeleteAsync(Prefix + table));

    private async Task<T> Explained<T>(Func<Task<T>> action)
    {
        try
        {
            return await action();
        }
        catch (Exception error) when (RedisFault.Of(error) is { } fault)
        {
            if (fault == RedisFault.WrongType)
                throw StoreException.Damaged(Name, $"another program has written a key that begins with {Prefix}");

            string message = fault.Describe($"The store {Name}");
            throw fault.IsTransient ? new TimeoutException(message) : new StoreException(message);
        }
    }
}
