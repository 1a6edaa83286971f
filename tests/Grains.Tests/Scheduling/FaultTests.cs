using Microsoft.Data.Sqlite;
using Sweep.Statistics;
using Sweep.Storage;
using static Sweep.Grains.Tests.Plans;

namespace Sweep.Grains.Tests;

/// <summary>
/// Faults at chosen moments, made in the calls to cell grains. Cluster.Tests makes them with real processes.
/// </summary>
public sealed class FaultTests : IAsyncLifetime
{
    private static readonly SweepPlan Grid = Exact([0.8, 0.9], [0.3, 0.5]);

    private TestSilos _silos = null!;

    public async Task InitializeAsync() => _silos = await TestSilos.StartAsync();

    public async Task DisposeAsync() => await _silos.DisposeAsync();

    [Fact]
    public async Task Run_OneCellFails_ShowsItsCauseAndResumeTriesItAgain()
    {
        _silos.AroundCell = call => $"{call.TargetId}".EndsWith("/0.5 0.8", StringComparison.Ordinal)
            ? throw new ArithmeticException("The bound is too wide.")
            : call.Invoke();
        (SweepStatus status, Cell[] cells) = await _silos.RunAsync(Grid);
        _silos.AroundCell = call => call.Invoke();
        await _silos.Grains.Sweep(Grid).Resume();
        (SweepStatus resumed, Cell[] mended) = await _silos.EndOfAsync(Grid);

        Assert.Equal(
            (SweepState.Completed, (3L, 0L, 1L), "The bound is too wide."),
            (status.State, status.Counts(), status.Error));
        Assert.Equal(new(0.8, 0.5) { Failure = "The bound is too wide." }, cells[1]);
        Assert.Equal(((1L, 3L, 0L), null), (resumed.Counts(), resumed.Error));
        Assert.Equal(Alone(Grid), mended);
    }

    [Fact]
    public async Task Run_APassFails_FailsItsCellsAndNoOthers()
    {
        _silos.AroundCell = call => call.Request.GetMethodName() == nameof(ICellGrain.Simulate)
            ? throw new OverflowException("Too big.")
            : call.Invoke();

        (SweepStatus status, Cell[] cells) =
            await _silos.RunAsync(
                new([.. Simulated([0.9], [1, 2], SimulationBudget.OfReplications(100)).Sheets, .. Grid.Sheets]));

        Assert.Equal((4, 0, 2), status.Counts());
        Assert.All(cells[..2], cell => Assert.Equal("Too big.", cell.Failure));
    }

    [Fact]
    public async Task Run_AnswersAreLost_CountsEachCellAndBlockOnce()
    {
        SweepPlan plan =
            new([.. Simulated([0.9], [0.2, 0.4], SimulationBudget.OfStandardError(0.004)).Sheets, .. Grid.Sheets]);
        HashSet<string> seen = [];
        _silos.AroundCell = async call =>
        {
            await call.Invoke();
            lock (seen)
            {
                if (seen.Add($"{call.TargetId} {(call.Request.GetArgument(1) as Block)?.First}"))
                    throw new TimeoutException();
            }
        };

        (SweepStatus status, Cell[] cells) = await _silos.RunAsync(plan);

        Assert.Equal((6, 0, 0), status.Counts());
        Assert.Equal(Alone(plan), cells);
    }

    [Fact]
    public async Task Run_TheStoreFails_EndsWithItsMessage()
    {
        _silos.AroundCell = _ => throw new StoreException("The disk is full.");

        (SweepStatus status, _) = await _silos.RunAsync(Grid);

        Assert.Equal((SweepState.Failed, 0L, "The disk is full."), (status.State, status.Finished, status.Error));
    }

    [Fact]
    public async Task GetCells_ADigitHasChangedOnDisk_SaysThatTheStoreIsDamaged()
    {
        await _silos.RunAsync(Grid);
        using (SqliteConnection file = new($"Data Source={_silos.Store};Pooling=false"))
        {
            file.Open();
            using SqliteCommand change = new("UPDATE records SET value = replace(value, '0.8389', '0.9389')", file);
            change.ExecuteNonQuery();
        }

        StoreException error = await Assert.ThrowsAsync<StoreException>(() => _silos.Grains.Sweep(Grid).GetCells(0, 0));

        Assert.Contains("is damaged", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Resume_InTheMiddleOfAPass_GoesOnFromItsCheckpoint(bool cancel)
    {
        SweepPlan plan = Simulated([0.8, 0.9], [0.3, 3], SimulationBudget.OfStandardError(0.002));
        TaskCompletionSource held = new(TaskCreationOptions.RunContinuationsAsynchronously);
        _silos.AroundCell = async call =>
        {
            // The first round, of 4096 paths, has been added up before any later block is sent.
            if (call.Request.GetArgument(1) is Block { First: >= 4096 })
            {
                held.TrySetResult();
                await _silos.Stopping;
            }

            await call.Invoke();
        };
        await _silos.Grains.Sweep(plan).Submit(plan);
        await held.Task;
        await (cancel ? _silos.Grains.Sweep(plan).Cancel() : _silos.Cluster.StopAllSilosAsync());

        await using TestSilos later = await TestSilos.StartAsync(store: _silos.Store);
        long firstPath = long.MaxValue;
        later.AroundCell = call =>
        {
            lock (later)
                firstPath = Math.Min(firstPath, (call.Request.GetArgument(1) as Block)?.First ?? long.MaxValue);
            return call.Invoke();
        };
        SweepStatus stopped = await later.Grains.Sweep(plan).GetStatus();
        await later.Grains.Sweep(plan).Resume();
        (_, Cell[] cells) = await later.EndOfAsync(plan);

        Assert.Equal(cancel ? SweepState.Cancelled : SweepState.Interrupted, stopped.State);
        Assert.InRange(stopped.Progress, 0.01, 0.99);
        Assert.Equal(4096, firstPath);
        Assert.Equal(Alone(plan), cells);
    }

    [Fact]
    public async Task Cancel_AfterSomeCellsOfAPassAreFinished_LeavesCheckpointsOfTheOthersOnly()
    {
        // Coverage near 1 needs few paths, so the first cell is finished long before the second.
        SweepPlan plan = Simulated([0.9], [30, 0.5], SimulationBudget.OfStandardError(0.0005));
        Engine engine = await _silos.Service<EngineCache>().For(plan.Sheets[0].Scenario);
        Func<Block, bool>[] holds = [block => block.First >= 4096, block => block.Points.Length == 1];
        foreach (Func<Block, bool> hold in holds)
        {
            TaskCompletionSource held = new(TaskCreationOptions.RunContinuationsAsynchronously);
            _silos.AroundCell = call =>
            {
                if (call.Request.GetArgument(1) is not Block block || !hold(block))
                    return call.Invoke();

                held.TrySetResult();
                return _silos.Stopping;
            };
            await _silos.Grains.Sweep(plan).Submit(plan);
            await held.Task.WaitAsync(TestSilos.Patience);
            await _silos.Grains.Sweep(plan).Cancel();
        }

        Checkpoint[] left = await _silos.Service<CellRecords>().ReadCheckpoints(engine, plan.Sheets[0].Points(0, 2));

        Assert.Equal([false, true], left.Select(state => state.Target > 0));
    }

    [Fact]
    public async Task Cancel_FromAnotherProcessOnTheStore_StopsTheRun()
    {
        _silos.AroundCell = _ => _silos.Stopping;
        await _silos.Grains.Sweep(Grid).Submit(Grid);
        await using TestSilos other = await TestSilos.StartAsync(store: _silos.Store);

        SweepStatus seen = await other.Grains.Sweep(Grid).GetStatus();
        await other.Grains.Sweep(Grid).Cancel();
        (SweepStatus status, _) = await _silos.EndOfAsync(Grid);

        Assert.Equal((SweepState.Running, SweepState.Cancelled), (seen.State, status.State));
    }
}
