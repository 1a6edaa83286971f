using Sweep.Reports;
using Sweep.Statistics;
using static Sweep.Statistics.NumberText;

namespace Sweep.Client;

/// <summary>The answer of <c>sweep steady</c>, for people and as JSON.</summary>
internal sealed class SteadyOutput(string measure, SteadyQuestion question, SteadyAnswer answer)
{
    private readonly SteadyStateEstimate _whole = answer.Whole;

    private bool HasCost => question.Cost is not null;

    public IEnumerable<string> Warnings()
    {
        if (answer.Unsettled)
            yield return "MSER-5 finds no end to the warm-up in the first half of the run. The figures are of the second half, and may be biased.";

        if (answer.SuggestedWarmUp is { } length)
            yield return $"The first {Count(length)} outputs look like a warm-up, and they move the mean. --warm-up mser5 leaves them out.";

        if (_whole.HalfWidth == 0)
            yield return "The batch means are all equal, so they say nothing of the error. A rare event may not have happened yet.";

        if (_whole.BatchesTooShort)
        {
            yield return $"Batches of {Count(_whole.BatchSize)} are too short for the correlation in these outputs, so the variance parameter, "
                + "the interval and the length needed are all too small. Run longer, or give a larger --batch-size.";
        }
    }

    public object Json() => new
    {
        Measure = measure,
        Verdict = !HasCost ? null : answer.IsEnough ? "stop" : "continue",
        answer.WarmUp,
        _whole.N,
        Mean = _whole.Mean.Value,
        MeanSe = _whole.Mean.Error,
        question.Confidence,
        _whole.HalfWidth,
        VarianceParameter = _whole.VarianceParameter.Value,
        VarianceParameterSe = _whole.VarianceParameter.Error,
        _whole.BatchSize,
        _whole.Batches,
        _whole.BatchesTooShort,
        question.Cost,
        MetAt = answer.AtStop?.N,
        MeanAtStop = answer.AtStop?.Mean.Value,
        HalfWidthAtStop = answer.AtStop?.HalfWidth,
        MoreNeeded = HasCost ? answer.More : double.NaN,
        MoreNeededSe = HasCost ? _whole.RequiredN.Error : double.NaN,
        Warnings = Warnings(),
    };

    public void Print()
    {
        string warmUp = answer.WarmUp > 0 ? $", after a warm-up of {Count(answer.WarmUp)}" : "";
        Terminal.Line($"{Terminal.Safe(measure)}: {Readable.Count(_whole.N, "output")}{warmUp}");
        Terminal.Line($"  Mean                {Interval(_whole)}");
        Terminal.Line($"  Variance parameter  {Readable.WithError(_whole.VarianceParameter)} (standard error)");
        Terminal.Line($"  Batches             {Count(_whole.Batches)} of {Readable.Count(_whole.BatchSize, "output")}");
        if (answer.AtStop is { } stop)
            Terminal.Line($"  Rule first met      at {Count(stop.N)}, with a mean of {Interval(stop)}");

        Terminal.Line();
        Terminal.Line(Verdict());
    }

    private string Interval(SteadyStateEstimate estimate) =>
        $"{Readable.WithError(new(estimate.Mean.Value, estimate.HalfWidth))} ({Readable.Percent(question.Confidence)} interval)";

    private string Verdict()
    {
        string needed =
            $"{Count(_whole.RequiredN.Value)} ± {Count(_whole.RequiredN.Error)}";
        return answer switch
        {
            _ when !HasCost => "To learn whether the run is long enough, give --cost: the squared error that one more output is worth.",
            { IsEnough: true } => $"Stop: the rule asks for {needed} outputs, and there are {Count(_whole.N)}.",
            { More: 0 } => "Continue: the run has not settled.",
            { AtStop: null } => $"Continue: run about {Count(answer.More)} more outputs. The rule asks for {needed}.",
            _ => $"Continue: run about {Count(answer.More)} more outputs. The variance has risen since the rule was met, and it now asks for {needed}.",
        };
    }
}
