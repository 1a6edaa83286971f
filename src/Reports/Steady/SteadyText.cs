using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Reports;

/// <summary>The figures of a long run in words, for the terminal and the page.</summary>
internal static class SteadyText
{
    public static string Heading(string measure, SteadyAnswer answer) =>
        $"{measure}: {Count(answer.Result.N, "output")}"
        + (answer.Result.WarmUp > 0 ? $", after a warm-up of {Count(answer.Result.WarmUp)}" : "");

    public static IEnumerable<(string Name, string Value)> Rows(SteadyAnswer answer)
    {
        (LongRunResult result, LongRunGoal goal) = (answer.Result, answer.Question.Goal);
        string level = Readable.Percent(goal.Confidence);
        yield return (
            goal.Quantile is null ? "Mean" : $"Quantile {Exact(goal.Quantile.Value)}", Beside(result.Estimate, result));
        yield return ($"{level} interval", Interval(result));
        if (answer.Risk is { } risk)
        {
            yield return ("Batch means", $"{PlusMinus(risk)} from {Count(risk.Batches)} batches of "
                + $"{Count(risk.BatchSize)}");
            yield return ("Variance parameter", $"{Readable.WithError(risk.VarianceParameter)} (standard error)");
        }
        else if (goal.Quantile is null)
        {
            yield return ("Variance parameter", $"{Readable.WithError(result.VarianceParameter)} (standard error)");
        }

        if (answer.RiskAtStop is { } stop)
            yield return ("Rule first met", $"at {Count(stop.N)}, with a mean of {PlusMinus(stop)}");
        if (answer.AtStop is { } met && met != result && !answer.LacksSteadyState)
            yield return ("First met", $"after {Count(met.Count)} outputs in all, at {Beside(met.Estimate, met)}");
    }

    public static IEnumerable<string> Warnings(SteadyAnswer answer)
    {
        LongRunResult result = answer.Result;
        if (answer.Unsettled)
        {
            yield return "MSER-5 finds no end to the warm-up in the first half of the run. "
                + "The figures are of the second half, and may be biased.";
        }

        if (answer.SuggestedWarmUp is { } length)
        {
            yield return $"The first {Count(length)} outputs look like a warm-up, and they move the mean. "
                + "--warm-up mser5 leaves them out.";
        }

        if (answer.Risk?.HalfWidth == 0 || result.Status == LongRunStatus.Constant)
        {
            string which =
                answer.Risk?.HalfWidth == 0 || result.VarianceParameter.Value == 0 ? "" : "of the second half ";
            yield return $"The batch means {which}are all equal, so they say nothing of the error. "
                + "A rare event may not have happened yet.";
        }

        if (answer.Risk is { BatchesTooShort: true } risk)
        {
            yield return $"Batches of {Count(risk.BatchSize)} are too short for the correlation in these outputs, "
                + "so the variance parameter, the interval and the length needed are all too small. "
                + "Run longer, or give a larger --batch-size.";
        }

        // Do not repeat an obstacle that the verdict, or a warning above, has named.
        bool told = answer.IsEnough is not null
            || result.Status == LongRunStatus.Constant
            || (result.Status == LongRunStatus.TooCorrelated && answer.Risk is { BatchesTooShort: true });
        if (!told && SteadyVerdict.Obstacle(result, answer.Question.Goal) is { } obstacle)
            yield return $"The interval is in doubt: {obstacle}";

        if (result.TiedShare * result.N >= 10 && result.TiedShare >= 0.005 && result.Status != LongRunStatus.Constant)
        {
            yield return $"There are ties: {Readable.Percent(result.TiedShare)} of the outputs are exactly "
                + $"{Readable.Number(result.Estimate, 6)}. The interval's ends are values that occur, so it narrows in "
                + "steps, and may stay a step wide however long the run.";
        }
    }

    /// <summary>What is estimated: "mean", or "0.95 quantile".</summary>
    public static string Subject(LongRunGoal goal) => goal.Quantile is { } share ? $"{Exact(share)} quantile" : "mean";

    public static string Interval(LongRunResult result) => (result.Low, result.High) switch
    {
        (double.NegativeInfinity, double.PositiveInfinity) => "none yet",
        (double low, double.PositiveInfinity) => $"{Beside(low, result)} or more, with no upper end",
        (double.NegativeInfinity, double high) => $"{Beside(high, result)} or less, with no lower end",
        (double low, double high) => $"{Beside(low, result)} to {Beside(high, result)}",
    };

    /// <summary>A value to the third digit of the result's interval.</summary>
    public static string Beside(double value, LongRunResult result)
    {
        double digits = Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(result.High - result.Low)) + 3;
        return Readable.Number(value, double.IsFinite(digits) ? (int)Math.Clamp(digits, 2, 15) : 6);
    }

    private static string PlusMinus(SteadyStateEstimate estimate) =>
        Readable.WithError(new(estimate.Mean.Value, estimate.HalfWidth));
}
