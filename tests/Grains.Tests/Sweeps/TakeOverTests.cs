using StackExchange.Redis;
using static Sweep.Grains.Tests.Plans;

namespace Sweep.Grains.Tests;

public sealed class TakeOverTests
{
    [Fact]
    public async Task Run_ItsCoordinatorIsDeactivated_GoesOnUnaskedAndCountsWorkInFlightAsItsOwn()
    {
        await using RedisServer server = await RedisServer.StartAsync();
        await using ConnectionMultiplexer redis = await ConnectionMultiplexer.ConnectAsync(server.Address);
        await using TestSilos silos = await TestSilos.StartAsync(redis);
        SweepPlan plan = Exact([0.9], [0.3]);
        TaskCompletionSource askedOnce = Signal(), askedAgain = Signal(), stored = Signal();

        // The first coordinator's call stores the cell just before its successor's call looks for it.
        silos.AroundCell = async call =>
        {
            bool first = askedOnce.TrySetResult();
            if (!first)
                askedAgain.TrySetResult();

            await (first ? askedAgain : stored).Task;
            await call.Invoke();
            stored.TrySetResult();
        };
        await silos.Grains.Sweep(plan).Submit(plan);
        await askedOnce.Task;
        await silos.Cluster.DeactivateAsync(silos.Grains.Sweep(plan));

        // Sooner than the reminder, which would also wake it.
        await askedAgain.Task.WaitAsync(TimeSpan.FromSeconds(50));
        (SweepStatus status, Cell[] cells) = await silos.EndOfAsync(plan);

        Assert.Equal((1, 0, 0), status.Counts());
        Assert.Equal(Alone(plan), cells);
    }

    private static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
