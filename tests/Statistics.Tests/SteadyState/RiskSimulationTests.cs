namespace Sweep.Statistics.Tests;

public class RiskSimulationTests
{
    private const double StandardErrors = 4;

    private static readonly Model Ar1 = Model.Parse("ar1:rho=0.5,sigma=2,mean=7");
    private static readonly SimulationBudget Budget = SimulationBudget.OfReplications(2);

    [Fact]
    public void Run_AgreesWithTheReference()
    {
        IReadOnlyList<ReferenceRow> rows = ReferenceRow.ReadAll("risk.csv");
        Assert.Equal(9, rows.Count);
        Assert.All(rows, row =>
        {
            (Model model, RiskRule rule) = (Model.Parse($"ar1:rho={row.Text("rho")}"), new() { Beta = row["beta"] });
            RiskPerformance result =
                RiskSimulation.Run(model, rule, row["cost"], Budget, 0, 30_000).ToPerformance(model, rule, row["cost"]);

            Assert.Equal(row["expected_n"], result.ExpectedN.Value, StandardErrors * double.Hypot(row["expected_n_se"], result.ExpectedN.Error));
            Assert.Equal(row["mse"], result.Mse.Value, StandardErrors * double.Hypot(row["mse_se"], result.Mse.Error));
            Assert.Equal(row["risk"], result.Risk.Value, StandardErrors * double.Hypot(row["mse_se"], result.Risk.Error));
        });
    }

    [Fact]
    public void Run_SplitAnywhere_AddsUpToTheWhole() =>
        Assert.Equal(
            RiskSimulation.Run(Ar1, new(), 0.001, Budget, 0, 100),
            RiskSimulation.Run(Ar1, new(), 0.001, Budget, 37, 63) + RiskSimulation.Run(Ar1, new(), 0.001, Budget, 0, 37));

    [Theory]
    [InlineData("pasupathy-yeh")]
    [InlineData("pasupathy-yeh:overlap=0.5,weight=3,beta=0.1")]
    [InlineData("pasupathy-yeh:batch-size=12,overlap=1")]
    public void Run_StopsWhereARunOfRealOutputDoes(string text)
    {
        RiskRule rule = RiskRule.Parse(text);
        Assert.Equal(rule, RiskRule.Parse(rule.ToString()));
        Assert.All(Enumerable.Range(0, 10), replication =>
        {
            SteadyStateRun run = new(rule, 0.001);
            foreach (double output in Paths.Of(Ar1, Budget.Seed, replication).TakeWhile(_ => run.MetAt is null))
                run.Add(output);

            Assert.Equal(run.Count, RiskSimulation.Run(Ar1, rule, 0.001, Budget, replication, 1).SumN);
        });
    }

    [Fact]
    public void Run_AtTheCap_FlagsTheRuns()
    {
        RiskTally tally = RiskSimulation.Run(Ar1, new(), 1e-6, Budget with { MaxObservations = 50 }, 0, 20);

        Assert.Equal((20, 20, 1000), (tally.Replications, tally.Capped, tally.SumN));
    }

    [Fact]
    public void Run_TooLongToHold_IsRefused() =>
        Assert.Contains("Raise the cost", Assert.Throws<InvalidInputException>(() => RiskSimulation.Run(Ar1, new(), 1e-14, Budget, 0, 1)).Message);
}
