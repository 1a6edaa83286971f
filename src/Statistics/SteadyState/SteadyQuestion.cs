namespace Sweep.Statistics;

/// <summary>What is asked about a finished run.</summary>
/// <param name="Rule">The batches and the weights.</param>
/// <param name="Cost">The price of an output; null to estimate without a verdict.</param>
/// <param name="Confidence">The level of the interval.</param>
/// <param name="WarmUpLength">The leading outputs to leave out; null to let MSER-5 choose.</param>
internal sealed record SteadyQuestion(RiskRule Rule, double? Cost, double Confidence, int? WarmUpLength)
{
    public SteadyAnswer Answer(double[] outputs, CancellationToken cancellation = default)
    {
        int? found = WarmUpLength is null or 0 ? WarmUp.Mser5(outputs) : null;
        int cut = WarmUpLength ?? found ?? outputs.Length / 2;
        if (cut > 0 && cut > outputs.Length - 2)
        {
            throw new InvalidInputException(
                $"A warm-up of {NumberText.Count(cut)} leaves too few of the {NumberText.Count(outputs.Length)} outputs. Give a shorter one.");
        }

        (SteadyStateEstimate whole, SteadyStateEstimate? atStop) = Follow(outputs.AsSpan(cut), cancellation);
        return new(cut, whole, atStop)
        {
            Unsettled = WarmUpLength is null && found is null,
            SuggestedWarmUp = WarmUpLength == 0 && found > 0 && Moves(whole, outputs.AsSpan(found.Value), cancellation) ? found : null,
        };
    }

    // MSER-5 trims a little from most runs, so only a cut that moves the mean by its standard error is worth a word.
    private bool Moves(SteadyStateEstimate whole, ReadOnlySpan<double> rest, CancellationToken cancellation)
    {
        Estimate mean = (this with { Rule = new() }).Follow(rest, cancellation).Whole.Mean;
        return Math.Abs(mean.Value - whole.Mean.Value) > mean.Error;
    }

    private (SteadyStateEstimate Whole, SteadyStateEstimate? AtStop) Follow(
        ReadOnlySpan<double> outputs, CancellationToken cancellation)
    {
        SteadyStateRun run = new(Rule, Cost ?? 1);
        SteadyStateEstimate? atStop = null;
        foreach (double output in outputs)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Add(output);
            if (Cost is not null && run.MetAt == run.Count)
                atStop = run.Estimate(Confidence);
        }

        return (run.Estimate(Confidence), atStop);
    }
}
