namespace Sweep.Statistics.Tests;

/// <summary>The kernel's promises that hold to the last bit.</summary>
public class PassTests
{
    private static readonly SimulationBudget Budget = SimulationBudget.OfReplications(2) with { Seed = 7 };

    private static readonly string[] Rules =
    [
        "textbook", "law-kelton:relative=true", "look-ahead", "guarded", "guarded:relative=true,interval=halfwidth",
        "textbook:first-check=4,check-every=3,times-met=2", "textbook:batch-size=3,interval=halfwidth",
        "look-ahead:check-every=2,times-met=9,relative=true", "guarded:batch-size=40,first-check=5",
    ];

    public static TheoryData<string> Models => [.. Paths.Models, "empirical"];

    [Theory]
    [MemberData(nameof(Models))]
    public void Run_AtEveryWidth_MatchesTheScalarPath(string model)
    {
        Assert.Equal([32, 512], [LaneWidth.All[0].Bits, LaneWidth.All[^1].Bits]);
        Assert.All(Plans(model).Concat(Sheets(model)), plan =>
        {
            Tally[] scalar = LaneWidth.All[0].NewPass(plan).Run(5, 43, default);
            Assert.All(LaneWidth.All.Skip(1), width => Assert.Equal(scalar, width.NewPass(plan).Run(5, 43, default)));
        });
    }

    // Cells alone and cells of a sheet have different detectors, and paths that have no neighbours are never packed.
    [Theory]
    [InlineData("ar1:rho=0.5,mean=4")]
    [InlineData("gamma:shape=0.4,scale=3")]
    [InlineData("bernoulli:p=0.1")]
    public void Run_OnASheet_GivesEachCellWhatItGetsAloneOnEachPathAlone(string model) =>
        Assert.All(Sheets(model), plan =>
        {
            Tally[] Run(IReadOnlyList<RulePoint> points, long first, long count) =>
                MonteCarlo.Run(plan.Model, plan.Rule, points, plan.Budget, first, count);

            Tally[] shared = Run(plan.Points, 0, 40);

            Assert.Equal(plan.Points.Select(point => Run([point], 0, 40)[0]), shared);
            Assert.Equal(Enumerable.Range(0, 40).Select(path => Run(plan.Points, path, 1)).Aggregate(Sum), shared);
        });

    // Stored cells are reused, so these may change only with MonteCarlo.Version.
    [Theory]
    [InlineData("normal:mean=3,sigma=2", 270108, 80044, 18567123, 1617443865)]
    [InlineData("exponential:mean=2", 260174, 89740, 19687020, 1871445444)]
    [InlineData("ar1:rho=0.5,mean=4", 233581, 78535, 18961835, 1936666399)]
    [InlineData("lognormal:mu=0.5,sigma=0.8", 265858, 82869, 18808704, 1790998804)]
    [InlineData("gamma:shape=0.4,scale=3", 253988, 92089, 19909295, 1984373057)]
    [InlineData("t:df=5", 175772, 43590, 10733525, 933379591)]
    [InlineData("bernoulli:p=0.1", 214701, 79482, 17652531, 2002631233)]
    [InlineData("mm1:load=0.5", 193506, 77390, 20298911, 5231871645)]
    [InlineData("empirical", 247307, 92046, 19938405, 1946512029)]
    public void Run_GivesTheTalliesThatStoresHold(string model, long covered, long capped, long sumN, long sumSquaredN)
    {
        Tally total = Plans(model).Concat(Sheets(model))
            .SelectMany(plan => MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, plan.Budget, 3, 2100))
            .Aggregate((a, b) => a + b);

        Assert.Equal(1, MonteCarlo.Version);
        Assert.Equal(new Tally(total.Replications, covered, capped, sumN, sumSquaredN), total);
    }

    [Theory]
    [InlineData(0.15, 1.1)]
    [InlineData(0.5, 1.3)]
    public void Run_DrawsLittleMoreThanItUses(double delta, double drawsForEachUsed)
    {
        PassPlan plan = new(Model.Parse("normal"), StoppingRule.Textbook, [new(0.9, delta)], Budget);
        Pass pass = LaneWidth.Widest.NewPass(plan);

        double used = pass.Run(0, 8192, default)[0].SumN;

        Assert.InRange(pass.Drawn / used, 1, drawsForEachUsed);
    }

    [Fact]
    public void Run_OnACustomModel_KeepsEachPathsOutputsWhenPathsMove()
    {
        PassPlan plan = new(new Die(), StoppingRule.LawKelton, [new(0.9, 0.413)], Budget);

        Assert.Equal(
            Enumerable.Range(0, 100).Select(path => Follow(plan, plan.Points[0], path)).Aggregate((a, b) => a + b),
            MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, Budget, 0, 100)[0]);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Run_SplitByCellAndByReplication_AddsUpToTheSharedPass(string model) =>
        Assert.All(Plans(model), plan =>
        {
            Tally Alone(RulePoint point, long first, long count) =>
                MonteCarlo.Run(plan.Model, plan.Rule, [point], Budget, first, count)[0];

            Assert.Equal(
                MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, Budget, 0, 70),
                plan.Points.Select(point => Alone(point, 18, 52) + Alone(point, 0, 1) + Alone(point, 1, 17)));
        });

    [Theory]
    [MemberData(nameof(Models))]
    public void Run_DoesWhatTheRuleDoesOneObservationAtATime(string model) =>
        Assert.All(Plans(model), plan => Assert.Equal(
            plan.Points.Select(
                point => Enumerable.Range(0, 24).Select(path => Follow(plan, point, path)).Aggregate((a, b) => a + b)),
            MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, Budget, 0, 24)));

    [Fact]
    public void Run_PastTheKeptBounds_StillDoesWhatTheRuleDoes()
    {
        PassPlan plan =
            new(Model.Parse("normal"), StoppingRule.LookingAhead, [new(0.9, 0.025), new(0.9, 0.02)], Budget);

        Assert.Equal(plan.Points.Select(point => Follow(plan, point, 3)), MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, Budget, 3, 1));
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("exponential")]
    [InlineData("gamma:shape=1000")]
    public void Run_OverAMillionObservations_KeepsSixDigits(string name)
    {
        Model model = Model.Parse(name);
        PassPlan plan = new(model, StoppingRule.Textbook with { FirstCheck = 30 }, [new(0.9, 0.0016 * model.StandardDeviation)], Budget);

        long expected = Follow(plan, plan.Points[0], 0).SumN;

        Assert.InRange(expected, 1_000_000, 1_100_000);
        Assert.InRange(MonteCarlo.Run(model, plan.Rule, plan.Points, Budget, 0, 1)[0].SumN, expected - 2, expected + 2);
    }

    [Theory]
    [InlineData("bernoulli:p=0.1", "textbook", 0.1)]
    [InlineData("bernoulli:p=0.1", "textbook:first-check=10", 0.3)]
    [InlineData("bernoulli:p=0.3", "textbook:first-check=100,check-every=100", 0.05)]
    [InlineData("bernoulli:p=0.1", "textbook:batch-size=30,times-met=2", 0.05)]
    [InlineData("poisson:mean=2.7", "textbook:first-check=10,check-every=10,relative=true", 1 / 9.0)]
    public void Run_OnAnIntervalsVeryEnd_CountsAsCovered(string model, string rule, double delta)
    {
        PassPlan plan = new(Model.Parse(model), StoppingRule.Parse(rule), [new(0.9, delta)], Budget);

        Assert.Equal(
            Enumerable.Range(0, 500).Select(path => Follow(plan, plan.Points[0], path)).Aggregate((a, b) => a + b),
            MonteCarlo.Run(plan.Model, plan.Rule, plan.Points, Budget, 0, 500)[0]);
    }

    [Fact]
    public void Run_AllocatesNothingForFurtherReplications()
    {
        static long Bytes(long count)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            MonteCarlo.Run(Model.Parse("gamma"), StoppingRule.LookingAhead, [new(0.9, 1)], Budget, 0, count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Bytes(100_000);
        Assert.InRange(Bytes(100_000) - Bytes(1000), long.MinValue, 2000);
    }

    private static Tally[] Sum(Tally[] some, Tally[] more) => [.. some.Zip(more, (a, b) => a + b)];

    // In no order, with one cell twice, and with a cap that falls inside a block and ends some cells of a path.
    private static IEnumerable<PassPlan> Sheets(string model) =>
        Plans(model).Where(plan => plan.Rule.BatchSize < 40).Select(plan => plan with
        {
            Points =
            [
                .. from factor in new[] { 3, 1, 9, 1.02, 30, 1.7 }
                   from eta in new[] { 0.9, 0.5, 0.9999 }
                   select new RulePoint(eta, factor * plan.Points[0].Delta),
                new(0.9, plan.Points[0].Delta),
            ],
            Budget = Budget with { MaxObservations = 101 },
        });

    private static IEnumerable<PassPlan> Plans(string name)
    {
        Model model = name == "empirical" ? Model.Empirical([1, 1, 2, 3, 5, 8, 13, 40]) : Model.Parse(name);
        return Rules.Select(StoppingRule.Parse).Where(rule => !rule.Relative || model.Mean != 0).Select(rule =>
        {
            double scale = model.StandardDeviation / (rule.Relative ? model.Mean : Math.Sqrt(rule.BatchSize));
            return new PassPlan(model, rule, [new(0.6, 0.17 * scale), new(0.95, 0.17 * scale), new(0.95, 0.73 * scale), new(0.9, 3.1 * scale)], Budget);
        });
    }

    private static Tally Follow(PassPlan plan, RulePoint point, long replication)
    {
        (Model model, StoppingRule rule) = (plan.Model, plan.Rule);
        RunningMoments moments = new();
        RuleProgress progress = new(rule);
        foreach (double[] batch in Paths.Of(model, Budget.Seed, replication).Chunk(rule.BatchSize).TakeWhile(_ => !progress.Stopped))
        {
            moments.Add(batch.Average());
            progress.Record(moments.Count, rule.IsMet(moments, point));
        }

        double reach = rule.Interval == IntervalKind.HalfWidth
            ? HalfWidth.Of(rule, moments, point.Eta)
            : point.Delta * (rule.Relative ? model.Mean : 1);
        return new(1, Math.Abs(moments.Mean - model.Mean) <= reach + 1e-11 ? 1 : 0, 0, moments.Count, moments.Count * moments.Count);
    }

    private sealed class Die() : CustomModel("die")
    {
        public override double Mean => 3.5;

        public override double StandardDeviation => Math.Sqrt(35.0 / 12);

        protected override IEnumerable<double> Outputs(Random random)
        {
            while (true)
                yield return random.Next(1, 7);
        }
    }
}
