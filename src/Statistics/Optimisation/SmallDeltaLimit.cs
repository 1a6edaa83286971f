using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>
/// η′ in the limit δ → 0. A path either stops at once on a variance of 0, or runs so long that the central limit
/// theorem holds, with an interval that is too narrow by the ratio of an output's deviation to the long-run deviation.
/// </summary>
internal static class SmallDeltaLimit
{
    /// <summary>
    /// The limit, at δ = 0; null where the formula does not hold: for other procedures than a mean of one measure, and
    /// for correlated outputs whose batches' variance, or whose variance parameter, the model does not give.
    /// </summary>
    public static async Task<Reading?> Find(
        Model model, ISweptProcedure rule, LevelSearch levels, Effort effort, DeltaRange range)
    {
        double inflation = model.LongRunDeviation / model.StandardDeviation;
        if (rule is not StoppingRule || model is JointModel or CustomModel || (rule.BatchSize > 1 && inflation != 1))
            return null;

        (double tiedAndCovered, double running, double margin) = (0, 1, 0);
        if (effort.Budget is { } budget)
        {
            // At a δ this small only ties stop a path, and a cap just past the earliest stop counts them in no time.
            int cap = (int)Math.Min(rule.EarliestStop + 1, budget.MaxObservations);
            RulePerformance ties = await levels.Cells.Get(
                budget with { MaxObservations = cap }, new RulePoint(0.5, 1e-12 * range.At(0)));
            (tiedAndCovered, running) = (ties.Coverage.Value, (double)ties.Capped / ties.Replications);
            margin = LevelSearch.Z95 * effort.StandardError(running);
        }
        else if (model is BernoulliModel && rule is StoppingRule { IsGuarded: false })
        {
            running = 1 - Math.Pow(model.Mean, rule.EarliestStop) - Math.Pow(1 - model.Mean, rule.EarliestStop);
        }

        double target = levels.Target;
        return new(
            0, LogitFor(target), LogitFor(target - margin), LogitFor(target + margin), double.PositiveInfinity, []);

        double LogitFor(double coverage)
        {
            double needed = (coverage - tiedAndCovered) / running;
            if (needed is not (> 0 and < 1))
                return needed <= 0 ? double.NegativeInfinity : double.PositiveInfinity;

            double scaled = inflation * SpecialFunctions.ErfInv(needed);
            double logit = Math.Log(SpecialFunctions.Erf(scaled) / SpecialFunctions.Erfc(scaled));
            return logit > Logit.Of(Require.HighestLevel) ? double.PositiveInfinity : logit;
        }
    }
}
