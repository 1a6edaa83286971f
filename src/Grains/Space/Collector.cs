using Sweep.Storage;

namespace Sweep.Grains;

/// <summary>
/// Removes what deleted jobs leave behind: the cells, cases, samples and runs that no other job holds.
/// </summary>
/// <remarks>
/// It takes no lock and keeps no record, so it works on a store that is full. A deleted job's plan goes last, so after
/// a kill the next collection finds it and goes on. A job may start at any moment, so the holders are read just before
/// each removal. They are read again after it, and what a job that started in between holds is put back.
/// </remarks>
/// <param name="store">The store.</param>
/// <param name="preview">Listed jobs to treat as deleted, in a run that only counts; null to really remove.</param>
internal sealed class Collector(IStore store, IReadOnlyCollection<string>? preview = null)
{
    // Reading the holders takes time in proportion to all the jobs, so many small tables are removed together.
    private const int BatchBytes = 500_000;

    // Only a record's key decides whether it goes, so a damaged value need not stop the collection.
    private readonly IStore _raw = store.WithoutChecksums;
    private readonly Holders _holders = new(store, preview ?? []);
    private readonly List<Chosen> _batch = [];
    private long _batchBytes;
    private Removal _total = new(0, 0, 0, 0);

    /// <summary>
    /// Collects after every deleted job and, if <paramref name="strays"/>, all else that no job holds.
    /// </summary>
    public async Task<Removal> Run(bool strays)
    {
        await _holders.Refresh();
        List<(JobRecords Records, string Id)> deleted = [];
        List<Holding> left = [];
        HashSet<string> scenarios = [];
        foreach (JobRecords records in JobRecords.All(store))
        {
            await foreach (string id in _raw.Entries(records.Plans).Select(plan => plan.Key)
                .Where(id => !_holders.Has(records.Kind, id)))
            {
                deleted.Add((records, id));
                try
                {
                    left.AddRange(await Holding.Of(store, records, id, versions: null));
                    scenarios.UnionWith((await StudyHolding.Of(records, id))?.Scenarios.AsEnumerable() ?? []);
                }
                catch (StoreException) when (strays)
                {
                    // Its plan is damaged. Whatever it alone held is removed below, as a stray.
                }
            }
        }

        ILookup<string, Holding> byCase = left.ToLookup(holding => holding.CaseKey);
        IEnumerable<StoreEntry> known = strays ? await _raw.Scan(CellRecords.Cases, int.MaxValue) : [];
        foreach (string caseKey in byCase.Select(each => each.Key).Union(known.Select(entry => entry.Key)))
            await CollectCase(caseKey, [.. byCase[caseKey]]);

        IEnumerable<StoreEntry> simulated = strays || scenarios.Count > 0
            ? await _raw.Scan(SimulatorRecords.Scenarios, int.MaxValue)
            : [];
        foreach (string scenario in simulated.Select(entry => entry.Key)
            .Where(key => strays || scenarios.Contains(key)))
            await CollectScenario(scenario);

        HashSet<string?> samples = [.. left.Select(holding => holding.Sample)];
        if (strays || samples.Any(sample => sample is not null))
        {
            int removed = (int)await Remove(
                SampleRecords.Samples, key =>
                    (strays || samples.Contains(key)) && !_holders.UsesSample(key), pageSize: 1);
            _total = _total with { Samples = _total.Samples + removed };
        }

        foreach ((JobRecords records, string id) in deleted)
        {
            bool IsGone() => !_holders.Has(records.Kind, id);
            await Remove(JobRecords.Failures(id), _ => IsGone());
            await Remove(records.UsedCases, key => key.StartsWith($"{id}/", StringComparison.Ordinal) && IsGone());
            await RemoveOne(records.Plans, id, IsGone);
        }

        await RemoveBatch();
        if (preview is null && _total.Bytes > 0)
            await store.Compact(idle: !_holders.AnyRunning);

        return _total;
    }

    private async Task CollectScenario(string scenario)
    {
        if (_holders.UsesScenario(scenario))
            return;

        long runs = await Remove(SimulatorRecords.Runs(scenario), _ => !_holders.UsesScenario(scenario));
        _total = _total with { Runs = _total.Runs + runs };
        await RemoveOne(SimulatorRecords.Scenarios, scenario, () => !_holders.UsesScenario(scenario));
    }

    private async Task CollectCase(string caseKey, Holding[] deleted)
    {
        bool IsLoose(string cell) => !_holders.Holds(caseKey, cell, deleted);

        long kept = 0;
        long cells = await Remove(
            CellRecords.Results(caseKey),
            IsLoose,
            onKept: cell => kept += deleted.Any(Holding.Naming(cell)) ? 1 : 0);
        _total = _total with { Cells = _total.Cells + cells, Kept = _total.Kept + kept };
        await Remove(CellRecords.Checkpoints(caseKey), IsLoose);
        await RemoveOne(CellRecords.Cases, caseKey, () => !_holders.UsesCase(caseKey));
    }

    // Chooses a table's loose entries for removal, and returns their number.
    private async Task<long> Remove(
        string table, Func<string, bool> isLoose, Action<string>? onKept = null, int pageSize = IStore.PageSize)
    {
        long removed = 0;
        await foreach (StoreEntry[] page in _raw.Entries(table, pageSize).Chunk(pageSize))
        {
            ILookup<bool, StoreEntry> loose = page.ToLookup(entry => isLoose(entry.Key));
            foreach (StoreEntry entry in loose[false])
                onKept?.Invoke(entry.Key);

            removed += loose[true].Count();
            await Choose(loose[true].Select(entry => new Chosen(entry, isLoose, Last: false)));
        }

        return removed;
    }

    // Likewise for a record that leads to tables, such as a plan. It goes after them, or a kill would orphan them.
    private async Task RemoveOne(string table, string key, Func<bool> isLoose)
    {
        if (isLoose() && await _raw.Read(table, [key]) is [{ } value])
            await Choose([new(new(table, key, value), _ => isLoose(), Last: true)]);
    }

    private async Task Choose(IEnumerable<Chosen> entries)
    {
        // SQLite answers at once, so without this a large table would be one long turn of the grain.
        await Task.Yield();
        foreach (Chosen chosen in entries)
        {
            _batch.Add(chosen);
            _batchBytes += chosen.Bytes;
        }

        if (_batchBytes >= BatchBytes)
            await RemoveBatch();
    }

    private async Task RemoveBatch()
    {
        foreach (IGrouping<bool, Chosen> chosen in _batch.GroupBy(each => each.Last).OrderBy(part => part.Key))
        {
            Chosen[] kept = preview is null ? await RemoveUnlessHeld(chosen) : [];
            _total = _total with
            {
                Cells = _total.Cells - kept.Count(each => CellRecords.IsResults(each.Entry.Table)),
                Samples = _total.Samples - kept.Count(each => each.Entry.Table == SampleRecords.Samples),
                Bytes = _total.Bytes + chosen.Sum(each => each.Bytes) - kept.Sum(each => each.Bytes),
            };
        }

        _batch.Clear();
        _batchBytes = 0;
    }

    // Returns those that stay, because a job that holds them has started since they were chosen.
    private async Task<Chosen[]> RemoveUnlessHeld(IEnumerable<Chosen> chosen)
    {
        await _holders.Refresh();
        ILookup<bool, Chosen> loose = chosen.ToLookup(each => each.IsLoose(each.Entry.Key));
        await _raw.Write([.. loose[true].Select(each => each.Entry with { Value = null })]);
        await _holders.Refresh();
        Chosen[] wanted = [.. loose[true].Where(each => !each.IsLoose(each.Entry.Key))];
        if (wanted.Length > 0)
            await _raw.Write(Array.ConvertAll(wanted, each => each.Entry));

        return [.. loose[false], .. wanted];
    }

    private sealed record Chosen(StoreEntry Entry, Func<string, bool> IsLoose, bool Last)
    {
        public long Bytes => (long)Entry.Table.Length + Entry.Key.Length + Entry.Value!.Length;
    }
}
