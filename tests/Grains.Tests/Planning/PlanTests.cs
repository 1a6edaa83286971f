using CsCheck;
using Sweep.Statistics;
using static Sweep.Grains.Tests.Plans;

namespace Sweep.Grains.Tests;

public sealed class PlanTests
{
    private static readonly SimulationBudget Budget = SimulationBudget.OfReplications(1000);
    private static readonly SweepPlan One = Exact([0.9], [0.3]);

    private static readonly Gen<(int, int, string)> Shapes =
        Gen.Select(
            Gen.Int[1, 150], Gen.Int[1, 150], Gen.Int[0, 5].Select(power => $"textbook:batch-size={1 << power}"));

    private static readonly (string Complaint, SweepPlan Plan)[] Refused =
    [
        ("has no cells", Exact([], [0.3])),
        ("has no cells", new([])),
        ("eta 1 is not between 0 and 1", Exact([0.9, 1], [0.3])),
        ("delta NaN", Exact([0.9], [0.3, double.NaN])),
        ("stands twice", Exact([0.9, 0.9], [0.3])),
        ("10,001,000 cells", Exact(Axis(0.5, 0.9, 1000), Axis(1, 2, 10_001))),
        ("combinations", new([.. Enumerable.Repeat(One.Sheets[0], 1001)])),
        ("title", One with { Title = new('x', 201) }),
        ("for its report", One with { Notes = new('x', 65_537) }),
        ("too small", Exact([0.9], [1, 1e-6])),
        ("years", Simulated(Axis(0.5, 0.9, 50), Axis(0.001, 0.002, 50), SimulationBudget.OfReplications(10_000_000_000))),
        ("too long to simulate", Simulated([0.9], [1e-7], Budget, rule: "textbook:batch-size=1000000")),
        ("true mean is 0", Simulated([0.9], [0.1], Budget, "normal", "textbook:relative=true")),
        ("no exact result", With(new("exponential", "textbook", Method.Exact, null))),
        ("needs one", With(new("normal", "textbook", Method.Simulate, null))),
        ("replications", With(new("normal", "textbook", Method.Simulate, new(-1, null, 1, 100)))),
        ("a single row", With(new("ar1", "pasupathy-yeh", Method.Risk, new(100, null, 1, 1000)))),
        ("has no values", With(new("empirical:file=runs.csv,column=wait", "textbook", Method.Exact, null))),
    ];

    [Fact]
    public async Task Submit_APlanThatTheClientWouldRefuse_IsRefusedByTheGrainToo()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        foreach ((string complaint, SweepPlan plan) in Refused)
        {
            string local = (await Assert.ThrowsAsync<InvalidInputException>(() => Review(plan))).Message;
            string remote =
                (await Assert.ThrowsAsync<InvalidInputException>(() => silos.Grains.Sweep(plan).Submit(plan))).Message;

            Assert.Contains(complaint, local, StringComparison.Ordinal);
            Assert.Equal(local, remote);
        }

        await Assert.ThrowsAsync<InvalidInputException>(() => silos.Grains.Sweep("another").Submit(One));
        await Assert.ThrowsAsync<InvalidInputException>(() => silos.Grains.Sweep("another").GetStatus());
        await Assert.ThrowsAsync<InvalidInputException>(
            () => silos.Grains.Catalogue().PutSample(new double[1_000_001]));
        Assert.Empty(await silos.Grains.Catalogue().List());
    }

    [Fact]
    public async Task Grains_CalledPastTheCoordinator_KeepTheirLimitsAndStoreNothing()
    {
        await using TestSilos silos = await TestSilos.StartAsync();
        SweepPlan plan = Simulated([0.9], [100], SimulationBudget.OfStandardError(1e-3));
        await silos.RunAsync(plan);
        StoredCase stored = new(plan.FirstSheet().Case);
        RulePoint point = new(0.9, 1);
        ICellGrain cell = silos.Grains.GetGrain<ICellGrain>(CellGrain.Key(stored.Key, point));
        IPathGrain paths = silos.Grains.GetGrain<IPathGrain>(silos.Cluster.Silos[0].SiloAddress.ToParsableString());
        Task<BlockResult> Walk(long count, params RulePoint[] points) =>
            paths.Walk("test", stored.Key, new(points, 0, count));

        await Assert.ThrowsAsync<InvalidInputException>(() => cell.Solve("test"));
        await Assert.ThrowsAsync<InvalidInputException>(() => cell.Simulate(Guid.NewGuid()));
        await Assert.ThrowsAsync<InvalidInputException>(() => Walk(250_001, point));
        await Assert.ThrowsAsync<InvalidInputException>(() => Walk(250_000, new RulePoint(0.9, 1e-5)));
        await Assert.ThrowsAsync<InvalidInputException>(
            () => Walk(16, [.. Axis(1, 2, 513).Select(delta => new RulePoint(0.9, delta))]));
        await Assert.ThrowsAsync<InvalidInputException>(() => silos.Grains.Sweep(plan).GetCells(1, 0));
        Assert.Equal(32, (await Walk(32, point)).Tallies[0].Replications);
        Assert.False((await silos.Service<CellRecords>().Has(stored, point))[0]);
    }

    [Fact]
    public void Check_TenMillionCells_IsAcceptedWithAnEstimateNearTheSum()
    {
        Sheet sheet = Exact(Axis(0.5, 0.99, 2000), Axis(0.01, 2, 5000)).FirstSheet();
        double everyHundredth =
            sheet.Case.EstimateSeconds([.. Enumerable.Range(0, 99_009).Select(i => sheet.PointAt(i * 101L))]);

        Assert.InRange(PlanReview.Check([sheet]) / (everyHundredth * 101), 0.8, 1.6);
    }

    [Fact]
    public void Tiles_AnyShape_HoldsEachCellOnce() => Shapes.Sample(
        (etas, deltas, rule) =>
        {
            Sheet sheet =
                Simulated(Axis(0, 0.9, etas + 1)[1..], Axis(0, 1, deltas + 1)[1..], Budget, rule: rule).FirstSheet();
            RulePoint[][] tiles = [.. sheet.Tiles().Select(tile => tile.Points())];
            return tiles.All(tile => tile.Length <= sheet.Case.CellsPerTile)
                && tiles.Sum(tile => tile.Length) == sheet.Cells
                && tiles.SelectMany(tile => tile).Distinct().Count() == sheet.Cells;
        },
        seed: "0N0XIzNsQ0O2",
        iter: 40,
        threads: 1);

    private static SweepPlan With(CaseText text) => new([new(text, [0.9], [0.3])]);
}
