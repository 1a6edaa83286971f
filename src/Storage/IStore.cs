namespace Sweep.Storage;

/// <summary>
/// Durable text under keys, on named tables. Several processes may use one store at once. Calls throw
/// <see cref="StoreException"/> if the store is unusable, and <see cref="TimeoutException"/> if it is away for now.
/// </summary>
public interface IStore
{
    /// <summary>The version of the layout and of every record in it.</summary>
    const int Format = 1;

    /// <summary>How many entries go into one call, when a whole table is read or written.</summary>
    const int PageSize = 4096;

    /// <summary>What messages call this store. It holds no secret.</summary>
    string Name { get; }

    /// <summary>
    /// The same store with its values as they are stored, for removing records that may be damaged. A value that was
    /// read from it can be written back to it, but means nothing elsewhere.
    /// </summary>
    IStore WithoutChecksums => this;

    /// <summary>The value of each key, or null where there is none.</summary>
    Task<string?[]> Read(string table, IReadOnlyList<string> keys);

    /// <summary>Up to <paramref name="most"/> of a table's entries, in no particular order.</summary>
    Task<IReadOnlyList<StoreEntry>> Scan(string table, int most);

    /// <summary>
    /// All of a table's entries, fetched a page at a time. The table may change meanwhile: an entry that stays is given
    /// at least once.
    /// </summary>
    IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize = PageSize);

    /// <summary>Gives the space of removed entries back to the system.</summary>
    /// <param name="idle">Whether nothing else is writing, so that the store may be locked for long.</param>
    Task Compact(bool idle);

    /// <summary>Completes when the entries are on disk. If a value is refused, no key is removed.</summary>
    Task Write(IReadOnlyList<StoreEntry> entries);

    Task Clear(string table);
}
