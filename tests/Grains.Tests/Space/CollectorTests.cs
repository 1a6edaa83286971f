using StackExchange.Redis;
using Sweep.Statistics;
using Sweep.Storage;
using static Sweep.Grains.Tests.Plans;

namespace Sweep.Grains.Tests;

public sealed class CollectorTests
{
    private static readonly SweepPlan Left = Exact([0.8, 0.9], [0.5, 1]);
    private static readonly SweepPlan Right = Exact([0.9, 0.95], [0.5, 1, 2]);

    [Fact]
    public async Task Delete_OnAFullRedis_KeepsSharedCellsAndAtLastLeavesNothing()
    {
        await using RedisServer server = await RedisServer.StartAsync("--appendfsync", "no");
        await using ConnectionMultiplexer redis =
            await ConnectionMultiplexer.ConnectAsync(server.Address, options => options.AllowAdmin = true);
        await using TestSilos silos = await TestSilos.StartAsync(redis);
        EmpiricalModel sample = new([1, 2, 7]);
        SweepPlan resampled =
            new([new(SimulatedCase(sample, StoppingRule.Textbook, SimulationBudget.OfReplications(16)), [0.9], [1])]);
        Question question = new(Left.Sheets[0].Case, [0.8], [0.8], false);
        await silos.Grains.Catalogue().PutSample(sample.Values);
        await Task.WhenAll(silos.RunAsync(Left), silos.RunAsync(Right), silos.RunAsync(resampled));
        IOptimiserGrain optimiser = silos.Grains.GetGrain<IOptimiserGrain>(question.Key);
        await optimiser.SubmitAs(question, null);
        long searched = (await optimiser.Answers()).Computed;
        await redis.GetServers()[0].ConfigSetAsync("maxmemory", 1);

        Removal preview = await silos.Grains.Catalogue().Preview([PlanId.Of(Left)], strays: true);
        Removal first = await Delete(silos, Left);
        Cell[] stayed = (await silos.EndOfAsync(Right)).Cells;
        Removal second = await Delete(silos, Right, resampled);
        await silos.Grains.Job(JobKind.Search, question.Key).Forget();
        Removal last = await silos.Grains.Catalogue().Collect(strays: false);

        Assert.Equal((2, 2, 0, preview), (first.Cells, first.Kept, first.Samples, first));
        Assert.Equal(Alone(Right), stayed);
        Assert.Equal((7, 0, 1, searched), (second.Cells, second.Kept, second.Samples, last.Cells));
        Assert.Equal("sweep:format", Assert.Single(await redis.GetServers()[0].KeysAsync().ToArrayAsync()));
    }

    [Fact]
    public async Task Delete_ARunningSweep_IsRefusedAndItsCellsAreHeld()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        await silos.RunAsync(Left);
        silos.AroundCell = _ => silos.Stopping;
        await silos.Grains.Sweep(Right).Submit(Right);

        InvalidInputException refusal = await Assert.ThrowsAsync<InvalidInputException>(() => Delete(silos, Right));

        Assert.EndsWith("is running. Cancel it first.", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(2, (await Delete(silos, Left)).Kept);
    }

    [Theory]
    [InlineData("cells")]
    [InlineData("cases")]
    [InlineData("plans")]
    public async Task Prune_AJobWithADamagedRecord_RemovesIt(string kind)
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        IStore raw = silos.Service<IStore>().WithoutChecksums;
        await silos.RunAsync(Left);
        string cells = CellRecords.Results(Assert.Single(await raw.Scan(CellRecords.Cases, 9)).Key);
        string table = kind switch { "cells" => cells, "cases" => CellRecords.Cases, _ => kind };
        StoreEntry sound = (await raw.Scan(table, 1))[0];
        await raw.Write([sound with { Value = $"0{sound.Value}" }]);
        await Assert.ThrowsAsync<StoreException>(() => silos.Service<IStore>().Scan(table, 9));

        Removal preview = await silos.Grains.Catalogue().Preview([PlanId.Of(Left)], strays: true);
        await silos.Grains.Job(JobKind.Sweep, PlanId.Of(Left)).Forget();
        Removal removal = await silos.Grains.Catalogue().Collect(strays: true);

        Assert.Equal((4, preview), (removal.Cells, removal));
        Assert.Empty(await raw.Scan(table, 9));
    }

    // The collection dies at each of its writes in turn.
    [Fact]
    public async Task Collect_AfterAKillAtAnyWrite_Finishes()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        IStore store = silos.Service<IStore>();
        await silos.RunAsync(Right);
        int kills = 0;
        for (bool killed = true; killed; kills++)
        {
            await silos.RunAsync(Left);
            await silos.Grains.Job(JobKind.Sweep, PlanId.Of(Left)).Forget();
            int writes = 0;
            WatchedStore dying = new(store, () => writes++ == kills ? throw new IOException() : Task.CompletedTask);
            killed = await Record.ExceptionAsync(() => new Collector(dying).Run(strays: false)) is IOException;

            await silos.Grains.Catalogue().Collect(strays: false);

            Assert.Equal(
                6, await store.Entries(CellRecords.Results(StoredCase.KeyOf(Left.Sheets[0].Case, null))).CountAsync());
            Assert.Equal(PlanId.Of(Right), Assert.Single(await store.Scan("plans", 9)).Key);
        }

        Assert.Equal(3, kills);
    }

    [Fact]
    public async Task Collect_WhileASweepStartsAndReusesTheCells_PutsThemBack()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        await silos.RunAsync(Left);
        await silos.Grains.Job(JobKind.Sweep, PlanId.Of(Left)).Forget();
        Task<(SweepStatus Status, Cell[] Cells)>? newcomer = null;

        // It runs to its end after the collector has chosen the cells, and before it removes them.
        Removal removal = await new Collector(
            new WatchedStore(silos.Service<IStore>(), () => newcomer ??= silos.RunAsync(Right))).Run(false);

        Assert.Equal((2, 2), ((await newcomer!).Status.Reused, removal.Cells));
        Assert.Equal(Alone(Right), (await silos.EndOfAsync(Right)).Cells);
    }

    // Each write is flanked by readings of every job, so a write for each job would take quadratic time.
    [Fact]
    public async Task Collect_AfterManySmallSweeps_RemovesThemTogether()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        SweepPlan[] plans = [.. Axis(1, 2, 8).Select(delta => Exact([0.8], [delta]))];
        await Task.WhenAll(plans.Select(silos.RunAsync));
        await Task.WhenAll(plans.Select(plan => silos.Grains.Job(JobKind.Sweep, PlanId.Of(plan)).Forget()));
        int writes = 0;
        WatchedStore counted = new(silos.Service<IStore>(), () => Task.FromResult(writes++));

        Removal removal = await new Collector(counted).Run(strays: false);

        Assert.Equal((8, 2), (removal.Cells, writes));
    }

    // A full Redis would refuse to take them back, and a kill would lose them.
    [Fact]
    public async Task Collect_WhenASweepStartsWhileTheTablesAreRead_NeverRemovesItsCells()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        IStore store = silos.Service<IStore>();
        await silos.RunAsync(Left);
        await silos.Grains.Job(JobKind.Sweep, PlanId.Of(Left)).Forget();
        Task? newcomer = null;
        WatchedStore watched = new(store, async () => Assert.Equal(Alone(Right), (await silos.EndOfAsync(Right)).Cells))
        {
            BeforeEntries = () => newcomer ??= silos.RunAsync(Right),
        };

        Assert.Equal(2, (await new Collector(watched).Run(strays: false)).Cells);
    }

    [Fact]
    public async Task Delete_BeforeAnotherProcessHasSeenItsCancellation_StopsItsRunForGood()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        JobRecords records = new(silos.Service<IStore>(), JobKind.Sweep);
        silos.AroundCell = _ => silos.Stopping;
        await silos.Grains.Sweep(Left).Submit(Left);

        // Again and again, since a heartbeat may be between its look at the store and its write.
        using CancellationTokenSource patience = new(TestSilos.Patience);
        do
            await records.Forget(PlanId.Of(Left)).WaitAsync(patience.Token);
        while ((await silos.Grains.Sweep(Left).GetStatus(TimeSpan.FromSeconds(2))).State == SweepState.Running
            && !patience.IsCancellationRequested);

        Assert.Equal(SweepState.Cancelled, (await silos.Grains.Sweep(Left).GetStatus()).State);
        Assert.Empty(await silos.Grains.Catalogue().ListJobs());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Compact_ANewFileOrOneOfTheFirstRelease_GivesTheSpaceBack(bool released)
    {
        using TempFolder folder = new();
        string path = folder.PathOf("store.db");
        if (released)
            File.Copy(Repository.PathOf("tests/Grains.Tests/Storage/Format1/store.db"), path);

        using (SqliteStore store = new(path))
            await store.Write([.. Enumerable.Range(0, 3000).Select(i => new StoreEntry("big", $"{i}", new('x', 700)))]);

        long full = new FileInfo(path).Length;
        using (SqliteStore store = new(path))
        {
            await store.Clear("big");
            await store.Compact(idle: released);
        }

        Assert.InRange(new FileInfo(path).Length, 1, full / 20);
    }

    [Fact]
    public async Task Copy_ToRedisAndBack_CarriesOnlyTheSweepsCellsWhichAreThenReused()
    {
        await using RedisServer server = await RedisServer.StartAsync("--appendfsync", "no");
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(server.Address);
        await using TestSilos laptop = await TestSilos.StartAsync(), cluster = await TestSilos.StartAsync(redis);
        await laptop.Grains.Sweep(Left).SubmitAs(Left, "analyst");
        await Task.WhenAll(laptop.EndOfAsync(Left), laptop.RunAsync(Exact([0.5], [1])));
        (IStore file, IStore shared) = (laptop.Service<IStore>(), cluster.Service<IStore>());

        long sent = await new JobCopy(file, shared).Copy(JobKind.Sweep, PlanId.Of(Left), default);
        (SweepStatus arrived, Cell[] cells) = await cluster.EndOfAsync(Left);
        SweepStatus overlapping = (await cluster.RunAsync(Right)).Status;
        await new JobCopy(shared, file).Copy(JobKind.Sweep, PlanId.Of(Right), default);

        Assert.Equal(
            (4, SweepState.Completed, "analyst"), (sent, arrived.State, Assert.Single(arrived.Submitters!).Name));
        Assert.Equal(Alone(Left), cells);
        Assert.Equal((4, 2, 0), overlapping.Counts());
        Assert.Equal((0, 6, 0), (await laptop.RunAsync(Right)).Status.Counts());
    }

    [Fact]
    public async Task Copy_OverARunThatWasCancelledInTheCluster_ReplacesItsStatus()
    {
        await using RedisServer server = await RedisServer.StartAsync("--appendfsync", "no");
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(server.Address);
        await using TestSilos laptop = await TestSilos.StartAsync(), cluster = await TestSilos.StartAsync(redis);
        cluster.AroundCell = _ => cluster.Stopping;
        await cluster.Grains.Sweep(Left).Submit(Left);
        await cluster.Grains.Sweep(Left).Cancel();
        await laptop.RunAsync(Left);

        JobCopy back = new(laptop.Service<IStore>(), cluster.Service<IStore>());
        await back.Copy(JobKind.Sweep, PlanId.Of(Left), default);

        Assert.Equal(SweepState.Completed, (await cluster.Grains.Sweep(Left).GetStatus()).State);
    }

    private static async Task<Removal> Delete(TestSilos silos, params SweepPlan[] plans)
    {
        foreach (SweepPlan plan in plans)
            await silos.Grains.Job(JobKind.Sweep, PlanId.Of(plan)).Forget();

        return await silos.Grains.Catalogue().Collect(strays: false);
    }

    private sealed class WatchedStore(IStore inner, Func<Task> beforeWrite) : IStore
    {
        public string Name => inner.Name;

        public Func<Task> BeforeEntries { get; init; } = () => Task.CompletedTask;

        public Task<string?[]> Read(string table, IReadOnlyList<string> keys) => inner.Read(table, keys);

        public Task<IReadOnlyList<StoreEntry>> Scan(string table, int most) => inner.Scan(table, most);

        public async IAsyncEnumerable<StoreEntry> Entries(string table, int pageSize)
        {
            await BeforeEntries();
            await foreach (StoreEntry entry in inner.Entries(table, pageSize))
                yield return entry;
        }

        public Task Compact(bool idle) => inner.Compact(idle);

        public Task Clear(string table) => inner.Clear(table);

        public async Task Write(IReadOnlyList<StoreEntry> entries)
        {
            await beforeWrite();
            await inner.Write(entries);
        }
    }
}
