using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>A rough guess at Ek*, for planning work. No result depends on it.</summary>
internal static class PathLength
{
    public static double Guess(Model model, StoppingRule rule, RulePoint point)
    {
        // The variance of a batch's mean moves from that of one output toward the variance parameter's share.
        double deviation = rule.BatchSize == 1
            ? model.StandardDeviation
            : Math.Min(model.StandardDeviation, model.LongRunDeviation / Math.Sqrt(rule.BatchSize));
        double precision = rule.Threshold(point.Delta) * (rule.Relative ? Math.Abs(model.Mean) : 1);

        // Not CriticalValues.Z: a plan may hold a million levels, and each would cost a table.
        double z = Math.Sqrt(2) * SpecialFunctions.ErfcInv(1 - point.Eta);
        double met = Math.Max(rule.FirstCheck, Math.Pow(z * (deviation / precision), 2) + ((z * z) + 1) / 2);
        double furtherChecks = rule.TimesMet - 0.5 + (rule.LookAhead * Math.Max(met, 100) / 100);
        return met + (rule.CheckEvery * furtherChecks);
    }
}
