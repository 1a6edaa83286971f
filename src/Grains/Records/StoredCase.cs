using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>A case with its key in the store, and the form that its cells' records take there.</summary>
internal sealed class StoredCase
{
    /// <param name="sweepCase">The case.</param>
    /// <param name="versions">The engines' versions. With outdated ones, it serves only to read old cells.</param>
    public StoredCase(SweepCase sweepCase, AlgorithmVersions? versions = null)
    {
        (Case, Text) = (sweepCase, CaseText.Of(sweepCase));
        Key = KeyOf(Text, sweepCase.Procedure, versions);
    }

    public SweepCase Case { get; }

    public CaseText Text { get; }

    /// <summary>Equal for two cases exactly when their cells are interchangeable.</summary>
    public string Key { get; }

    /// <summary>
    /// A cell's key within its case. The column comes first, since cells are finished a δ at a time and neighbouring
    /// keys share a page on disk.
    /// </summary>
    public static string KeyOf(RulePoint point) =>
        string.Create(CultureInfo.InvariantCulture, $"{point.Column} {point.Row}");

    /// <summary>The key of a stored case, without loading the values of an empirical model.</summary>
    public static string KeyOf(CaseText text, AlgorithmVersions? versions) => KeyOf(
        SampleRecords.KeyOf(text.Model) is null ? text with { Model = $"{Model.Parse(text.Model)}" } : text,
        ProcedureCatalogue.Parse(text.Rule),
        versions);

    public static string Record(RulePerformance exact) => Fields.Join(
        exact.Coverage.Value, exact.Coverage.Error, exact.ExpectedN.Value, exact.ExpectedN.Error, exact.SdN);

    public RulePoint Point(string key) => Fields.Split<double>(key) is [double column, double row]
        ? Case.Point(row, column)
        : throw new FormatException("A cell's key is two numbers.");

    public string Record(Tally tally) => Text.Method == Method.Risk
        ? Fields.Join(
            tally.Replications,
            tally.Capped,
            tally.SumN,
            tally.SumSquaredN,
            tally.Errors.Ticks,
            tally.Errors.SquaredTicks,
            tally.Errors.TicksByN)
        : Fields.Join(tally.Replications, tally.Covered, tally.Capped, tally.SumN, tally.SumSquaredN);

    public Tally ReadTally(string record)
    {
        Int128[] sums = Fields.Split<Int128>(record);
        return Text.Method == Method.Risk
            ? new((long)sums[0], 0, (long)sums[1], (long)sums[2], sums[3], new(sums[4], sums[5], sums[6]))
            : new((long)sums[0], (long)sums[1], (long)sums[2], (long)sums[3], sums[4]);
    }

    /// <summary>The result that a finished cell's record stands for.</summary>
    public RulePerformance Read(RulePoint point, string record)
    {
        if (!Case.IsExact)
            return Case.Performance(point, ReadTally(record));

        double[] fields = Fields.Split<double>(record);
        return new(new(fields[0], fields[1]), new(fields[2], fields[3]), fields[4]);
    }

    private static string KeyOf(CaseText text, ISweptProcedure procedure, AlgorithmVersions? versions)
    {
        versions ??= AlgorithmVersions.Current;
        string engine = text.Method switch
        {
            Method.Exact => $"exact/{versions.Exact}",
            Method.Simulate => $"simulate/{versions.Simulate}",
            _ => $"risk/{versions.Risk}",
        };
        string identity = $"{engine} {procedure.Identity}{Describe(text.Budget)} {text.Model}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 16);
    }

    private static string Describe(Budget? budget) => budget is null ? "" : string.Create(
        CultureInfo.InvariantCulture,
        $" replications={budget.Replications},standard-error={budget.StandardError:R},"
        + $"seed={budget.Seed},cap={budget.MaxObservations}");
}
