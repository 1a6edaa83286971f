using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Sweep.Storage;

/// <summary>A store in one SQLite file, with a write-ahead log so that readers never wait for the writer.</summary>
public sealed class SqliteStore : IStore, IDisposable
{
    private readonly SqliteFile _file;
    private readonly Task<SqliteSession> _writer;
    private readonly SemaphoreSlim _writing = new(1);
    private readonly ConcurrentStack<SqliteSession> _readers = [];

    /// <summary>
    /// Starts to open the file in the background. What is wrong with it is thrown by every later call.
    /// </summary>
    public SqliteStore(string path)
    {
        _file = new(path);
        _writer = Task.Run(() => Explained(() => new SqliteSession(_file.Open())));
    }

    public string Name => _file.FullPath;

    public Task<string?[]> Read(string table, IReadOnlyList<string> keys) =>
        Reading(reader => reader.Read(table, keys));

    public Task<IReadOnlyList<StoreEntry>> Scan(string table, int most) =>
        Reading(reader => reader.Page(table, "", most));

    public async IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize)
    {
        for (string? from = ""; from is not null;)
        {
            IReadOnlyList<StoreEntry> page = await Reading(reader => reader.Page(table, from, pageSize + 1));
            from = page.Count > pageSize ? page[^1].Key : null;
            foreach (StoreEntry entry in page.Take(pageSize))
                yield return entry;
        }
    }

    // In steps, each a short transaction, so that other processes can write in between.
    public async Task Compact(bool idle)
    {
        while (await Writing(writer => writer.CompactSome(idle)) > 0)
            await Task.Yield();
    }

    public Task Write(IReadOnlyList<StoreEntry> entries) => Writing(writer => writer.Write(entries));

    public Task Clear(string table) => Writing(writer => writer.Clear(table));

    public void Dispose()
    {
        while (_readers.TryPop(out SqliteSession? reader))
            reader.Dispose();

        // The last connection to close folds the log into the file, which can then be copied on its own.
        Task.WaitAny(_writer);
        _writing.Wait();
        if (_writer.IsCompletedSuccessfully)
            _writer.Result.Dispose();
        _writing.Release();
    }

    // Reads run on the caller's thread: they take microseconds a key, less than a switch of threads.
    private async Task<T> Reading<T>(Func<SqliteSession, T> read)
    {
        await _writer;
        SqliteSession reader = _readers.TryPop(out SqliteSession? idle)
            ? idle
            : Explained(() => new SqliteSession(_file.Connect()));
        try
        {
            return Explained(() => read(reader));
        }
        finally
        {
            _readers.Push(reader);
        }
    }

    // Writes run on the thread pool: they wait for the disk, and must not block a grain's scheduler.
    private Task<int> Writing(Func<SqliteSession, int> write) => Task.Run(async () =>
    {
        SqliteSession writer = await _writer;
        await _writing.WaitAsync();
        try
        {
            return Explained(() => write(writer));
        }
        finally
        {
            _writing.Release();
        }
    });

    private T Explained<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (SqliteException error)
        {
            throw _file.Explain(error);
        }
    }
}
