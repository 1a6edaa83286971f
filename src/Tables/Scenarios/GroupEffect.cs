using MathNet.Numerics;
using Sweep.Statistics;

namespace Sweep.Tables;

/// <summary>Whether results differ between the values of a column, by an analysis of variance.</summary>
internal static class GroupEffect
{
    private const double Significance = 1e-3;
    private const int MaxMeasures = 20;

    /// <summary>Whether dividing the scenarios further explains more of some measure than chance would.</summary>
    public static bool Exists(Partition scenarios, Partition finer, IEnumerable<TableColumn> measures)
    {
        (double between, double within) = (finer.Count - scenarios.Count, finer.Classes.Length - finer.Count);
        return between > 0 && within > 0 && measures.Take(MaxMeasures).Any(measure =>
        {
            // The tail of the F distribution, written in the share of the sum of squares that is left.
            double left = SumOfSquares(measure, finer) / SumOfSquares(measure, scenarios);
            return left < 1 && SpecialFunctions.BetaRegularized(within / 2, between / 2, left) < Significance;
        });
    }

    private static double SumOfSquares(TableColumn measure, Partition classes) => classes.Members().Sum(rows =>
    {
        RunningMoments moments = RunningMoments.Of(rows.Select(measure.Guess).OfType<double>().Where(double.IsFinite));
        return moments.Count < 2 ? 0 : Math.Pow(moments.StandardDeviation, 2) * (moments.Count - 1);
    });
}
