using System.Globalization;
using System.Numerics;

namespace Sweep.Storage;

/// <summary>
/// Ends each value with a CRC-32C of its table, key and text. Neither SQLite nor Redis notices a changed digit, and a
/// wrong result would be reused for good.
/// </summary>
public sealed class ChecksummedStore(IStore inner) : IStore
{
    private const int SuffixLength = 9;

    public string Name => inner.Name;

    public IStore WithoutChecksums => inner;

    public async Task<string?[]> Read(string table, IReadOnlyList<string> keys)
    {
        string?[] values = await inner.Read(table, keys);
        for (int i = 0; i < values.Length; i++)
            values[i] = Verify(new(table, keys[i], values[i])).Value;
        return values;
    }

    public async Task<IReadOnlyList<StoreEntry>> Scan(string table, int most) =>
        [.. (await inner.Scan(table, most)).Select(Verify)];

    public IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize) =>
        inner.Entries(table, pageSize).Select(Verify);

    public Task Compact(bool idle) => inner.Compact(idle);

    public Task Write(IReadOnlyList<StoreEntry> entries) => inner.Write([.. entries.Select(Seal)]);

    public Task Clear(string table) => inner.Clear(table);

    private static StoreEntry Seal(StoreEntry entry) =>
        entry.Value is null ? entry : entry with { Value = entry.Value + Suffix(entry) };

    private StoreEntry Verify(StoreEntry stored)
    {
        if (stored.Value is not { } text)
            return stored;

        StoreEntry entry = stored with { Value = text[..Math.Max(0, text.Length - SuffixLength)] };
        return text.EndsWith(Suffix(entry), StringComparison.Ordinal)
            ? entry
            : throw StoreException.Damaged(Name, $"a record in {entry.Table} fails its checksum");
    }

    private static string Suffix(StoreEntry entry)
    {
        uint sum = uint.MaxValue;
        foreach (string part in (ReadOnlySpan<string>)[entry.Table, entry.Key, entry.Value!])
        {
            foreach (char letter in part)
                sum = BitOperations.Crc32C(sum, (ushort)letter);
        }

        return string.Create(CultureInfo.InvariantCulture, $" {~sum:x8}");
    }
}
