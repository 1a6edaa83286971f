namespace Sweep.Statistics;

/// <summary>What is asked about one long run.</summary>
/// <param name="Goal">The level, and any precision, quantile and length of the warm-up.</param>
internal sealed record SteadyQuestion(LongRunGoal Goal)
{
    private const int BlockLength = 1 << 16;

    /// <summary>Whether MSER-5 chooses the warm-up, which takes a finished run.</summary>
    public bool UsesMser5 { get; init; }

    /// <summary>The batches and weights of Pasupathy and Yeh's rule, if its figures are wanted.</summary>
    public RiskRule? Rule { get; init; }

    /// <summary>The price of an output, if that rule is to give the verdict.</summary>
    public double? Cost { get; init; }

    /// <summary>Whether to keep what a report draws.</summary>
    public bool KeepsHistory { get; init; }

    /// <summary>The answer on a finished run. The verdict is on all of it, wherever a rule was first met.</summary>
    public SteadyAnswer Answer(double[] outputs, CancellationToken cancellation = default)
    {
        bool keepsAll = !UsesMser5 && (Goal.WarmUp ?? (Goal.Precision is null ? 0 : null)) == 0;
        int? found = UsesMser5 || keepsAll ? WarmUp.Mser5(outputs) : null;
        LongRunGoal goal = UsesMser5 ? Goal with { WarmUp = found ?? outputs.Length / 2 } : Goal;
        (LongRun run, RunHistory? history) = Start(goal);
        while (run.Count < outputs.Length)
        {
            cancellation.ThrowIfCancellationRequested();
            Feed(run, history, outputs.AsSpan((int)run.Count, (int)Math.Min(BlockLength, outputs.Length - run.Count)));
        }

        SteadyAnswer answer = new(this, run.Result())
        {
            AtStop = run.AtStop,
            Unsettled = UsesMser5 && found is null,
            History = history,
        };
        if ((Rule ?? (Cost is null ? null : new())) is { } rule)
        {
            (SteadyStateEstimate whole, SteadyStateEstimate? atStop) =
                Apply(rule, Cost, outputs.AsSpan((int)answer.Result.WarmUp), cancellation);
            answer = answer with { Risk = whole, RiskAtStop = atStop };
        }

        // MSER-5 trims a little from most runs, so only a cut that moves the mean by its standard error is suggested.
        if (!keepsAll || found is not > 0)
            return answer;

        Estimate mean = Apply(new(), null, outputs.AsSpan(found.Value), cancellation).Whole.Mean;
        return Math.Abs(mean.Value - answer.Result.Mean.Value) > mean.Error
            ? answer with { SuggestedWarmUp = found }
            : answer;
    }

    /// <summary>The answer on a run that is still going, as soon as the precision is met or the run ends.</summary>
    /// <param name="next">Gives the next outputs, or none at the end. It is told of the latest check.</param>
    public SteadyAnswer Follow(Func<LongRunResult?, ReadOnlySpan<double>> next)
    {
        (LongRun run, RunHistory? history) = Start(Goal);
        ReadOnlySpan<double> block = [];
        while (run.AtStop is null && !(block.IsEmpty && (block = next(run.LastCheck)).IsEmpty))
            block = block[Feed(run, history, block)..];

        return new(this, run.AtStop ?? run.Result()) { AtStop = run.AtStop, History = history };
    }

    private static int Feed(LongRun run, RunHistory? history, ReadOnlySpan<double> outputs) =>
        history?.AddUntilStop(run, outputs) ?? run.AddUntilStop(outputs);

    private (LongRun Run, RunHistory? History) Start(LongRunGoal goal) =>
        (new(goal), KeepsHistory ? new(goal.WarmUp ?? 0) : null);

    private (SteadyStateEstimate Whole, SteadyStateEstimate? AtStop) Apply(
        RiskRule rule, double? cost, ReadOnlySpan<double> outputs, CancellationToken cancellation)
    {
        SteadyStateRun run = new(rule, cost ?? 1);
        SteadyStateEstimate? atStop = null;
        foreach (double output in outputs)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Add(output);
            if (cost is not null && run.MetAt == run.Count)
                atStop = run.Estimate(Goal.Confidence);
        }

        return (run.Estimate(Goal.Confidence), atStop);
    }
}
