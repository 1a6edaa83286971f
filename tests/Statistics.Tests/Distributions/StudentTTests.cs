using CsCheck;

namespace Sweep.Statistics.Tests;

public class StudentTTests
{
    // From mpmath 1.3 at 40 digits or more: roots of its hypergeometric series, and beyond df 1000 of its quadrature.
    private static readonly IReadOnlyList<ReferenceRow> Quantiles = ReferenceRow.ReadAll("student-t.csv");

    [Fact]
    public void UpperQuantile_MatchesMultiplePrecision() =>
        Assert.All(
            Quantiles.Where(row => row["eta"] >= 0.5),
            row => Assert.Equal(1, StudentT.UpperQuantile((1 - row["eta"]) / 2, row["df"]) / row["t"], 1e-13));

    [Fact]
    public void CriticalValues_MatchMultiplePrecision() =>
        Assert.All(
            Quantiles.Where(row => double.IsInteger(row["df"])),
            row => Assert.Equal(1, CriticalValues.For(row["eta"]).T((long)row["df"] + 1) / row["t"], 1e-13));

    [Fact]
    public void CriticalValues_FallTowardZ_AtAnyLevel() =>
        Properties.Check(
            Gen.Int[-2700, 2700].Select(logit => Logit.ToLevel(logit / 100.0)),
            eta =>
            {
                CriticalValues values = CriticalValues.For(eta);
                Assert.All(
                    Enumerable.Range(2, 600), k => Assert.InRange(values.T(k + 1), values.Z, values.T(k) * (1 - 1e-9)));
            },
            count: 100);

    [Theory]
    [InlineData(0, 5)]
    [InlineData(0.5, 5)]
    [InlineData(double.NaN, 5)]
    [InlineData(0.1, 0.5)]
    [InlineData(0.1, double.NaN)]
    public void UpperQuantile_OutsideItsDomain_Throws(double tail, double df) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => StudentT.UpperQuantile(tail, df));
}
