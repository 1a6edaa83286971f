using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Reports;

/// <summary>Whether a long run may stop, and why, in words.</summary>
internal static class SteadyVerdict
{
    public static string Of(SteadyAnswer answer)
    {
        (LongRunResult result, LongRunGoal goal) = (answer.Result, answer.Question.Goal);
        if (answer.IsEnough is null)
            return "To learn whether the run is long enough, give --precision, as in --precision 5%.";

        string precision = goal.Precision is null
            ? ""
            : $" The precision is {FindingsText.InWords(goal.Precision, SteadyText.Subject(goal))}.";
        if (answer.Unsettled)
        {
            string drift = result.Trend is { } trend ? $" It is {Of(trend)}." : "";
            return $"Continue: the run has not settled.{drift}{precision}";
        }

        if (answer.LacksSteadyState)
            return $"Continue: {Obstacle(result, goal)}{precision}";

        return goal.Precision is null ? OnCost(answer, answer.Risk!) : OnPrecision(answer) + precision;
    }

    /// <summary>
    /// What stands in the way besides the interval's width, as the rest of a sentence; null if nothing does.
    /// </summary>
    public static string? Obstacle(LongRunResult result, LongRunGoal goal) => result.Status switch
    {
        LongRunStatus.Constant =>
            "the outputs have stayed constant, or repeat a fixed pattern, so their error is unknown.",
        LongRunStatus.Drifting =>
            $"the run is {Of(result.Trend!)}. A steady state has no trend: "
            + "run longer, or check that the model is stable.",
        LongRunStatus.WarmingUp => "the run has not settled, since its warm-up takes half of it or more.",
        LongRunStatus.TooFewOutputs =>
            $"fewer than {Count(LongRun.MinOutputs)} outputs cannot show their correlation or a trend. For independent "
            + "replications, use 'sweep check'.",
        LongRunStatus.TooCorrelated => "the run is too short for its correlation, so its error is not yet known.",
        LongRunStatus.TooFewInTail =>
            $"too few outputs, or too few separate spells of them, lie {(goal.Quantile < 0.5 ? "below" : "above")} "
            + $"the {SteadyText.Subject(goal)} to bound it on that side.",
        _ => null,
    };

    private static string Of(Trend trend)
    {
        bool rises = trend.IsInShareBelow ? trend.Change.Value < 0 : trend.Change.Value > 0;
        string change = Readable.WithError(trend.Change with { Value = Math.Abs(trend.Change.Value) });
        return $"still {(rises ? "rising" : "falling")}, with a trend of {change} over the last {Count(trend.Outputs)} "
            + (trend.IsInShareBelow ? "outputs in the share that lies beyond the quantile" : "outputs");
    }

    private static string OnCost(SteadyAnswer answer, SteadyStateEstimate risk)
    {
        string needed = $"{Count(risk.RequiredN.Value)} ± {Count(risk.RequiredN.Error)}";
        string more = $"Continue: run about {Count(answer.MoreNeeded!.Value.Value)} more outputs.";
        return answer.IsEnough is true ? $"Stop: the rule asks for {needed} outputs, and there are {Count(risk.N)}."
            : answer.RiskAtStop is null ? $"{more} The rule asks for {needed}."
            : $"{more} The variance has risen since the rule was met, and it now asks for {needed}.";
    }

    private static string OnPrecision(SteadyAnswer answer)
    {
        (LongRunResult result, LongRunGoal goal) = (answer.Result, answer.Question.Goal);
        string subject = SteadyText.Subject(goal);
        if (answer.IsEnough is true)
            return $"Stop: the {subject} is known well enough, with {Readable.Percent(goal.Confidence)} confidence.";

        List<string> sentences = [$"Continue: {Obstacle(result, goal) ?? "the interval is too wide."}"];
        bool mayBeZero = goal.Precision!.IsRelative && result is { Low: <= 0, High: >= 0 }
            && double.IsFinite(result.High - result.Low);
        if (answer.MoreNeeded is { } more && !(mayBeZero && more.Error > more.Value))
            sentences.Add($"Run {More(more)}.");
        if (answer.AtStop is not null)
            sentences.Add("The precision was met earlier, but the later outputs do not bear that out.");
        if (mayBeZero)
            sentences.Add($"The {subject} may be 0, and then no relative precision is ever met: try an absolute one.");
        return string.Join(' ', sentences);
    }

    /// <summary>A forecast to two digits, with its standard error.</summary>
    public static string More(Estimate more) => more.Error > 0
        ? $"about {Count(Readable.RoundedUp(more.Value))} more outputs (± {Count(Readable.RoundedUp(more.Error))})"
        : $"at least {Count((long)more.Value, "more output")}";
}
