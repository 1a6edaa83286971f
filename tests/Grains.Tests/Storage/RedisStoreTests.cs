using StackExchange.Redis;
using Sweep.Storage;

namespace Sweep.Grains.Tests;

public sealed class RedisStoreTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("may evict", "--maxmemory-policy", "allkeys-lru")]
    [InlineData("does not persist", "--appendonly", "no")]
    [InlineData("appendfsync everysec", "--appendfsync", "everysec")]
    [InlineData("does not persist", "--appendonly", "no", "--rename-command", "CONFIG", "")]
    [InlineData(null, "--rename-command", "CONFIG", "")]
    public async Task Warnings_ForASetting_NameItAndNothingElse(string? expected, params string[] settings)
    {
        await using RedisServer server = await RedisServer.StartAsync(settings);
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(server.Address);

        IReadOnlyList<string> warnings = await RedisDurability.Warnings(redis);

        if (expected is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(expected, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Calls_OnAServerThatIsNewerFullOrAway_TellTheseApart()
    {
        await using RedisServer server = await RedisServer.StartAsync();
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(
            server.Address, options => (options.AllowAdmin, options.BacklogPolicy) = (true, BacklogPolicy.FailFast));
        RedisStore store = new(redis);

        await redis.GetDatabase().StringSetAsync("sweep:format", 2);
        StoreException newer = await Assert.ThrowsAsync<StoreException>(store.Open);
        Assert.Contains("newer version", newer.Message, StringComparison.Ordinal);
        Assert.Equal(2, await redis.GetDatabase().StringGetAsync("sweep:format"));

        await store.Write([new("s", "old", "kept")]);
        await redis.GetServers()[0].ConfigSetAsync("maxmemory", 1);
        StoreException full =
            await Assert.ThrowsAsync<StoreException>(() => store.Write([new("s", "old", null), new("s", "k", "v")]));
        Assert.Contains("OOM", full.Message, StringComparison.Ordinal);
        Assert.Equal("kept", Assert.Single(await store.Read("s", ["old"])));

        await server.KillAsync();
        await Assert.ThrowsAsync<TimeoutException>(() => store.Read("s", ["k"]));
    }
}
