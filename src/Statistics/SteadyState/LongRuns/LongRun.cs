namespace Sweep.Statistics;

/// <summary>
/// Estimates the steady-state mean or a quantile of one long run as its outputs arrive, and says when a precision is
/// met. The interval allows for correlation and skewness. A mean takes a few kilobytes however long the run is; a
/// quantile takes eight bytes for each output. No result depends on how the outputs are cut into blocks.
/// </summary>
public sealed class LongRun
{
    /// <summary>
    /// The fewest outputs with which a precision is met. Fewer cannot show their correlation or a trend.
    /// </summary>
    internal const int MinOutputs = 1000;

    private const int MaxBuckets = 512;

    private readonly LongRunAnalysis _analysis;
    private readonly BucketSums _sums = new(MaxBuckets);
    private readonly StoredOutputs? _stored;
    private readonly long _skip;
    private long _nextCheck;

    /// <summary>Begins a run with no outputs.</summary>
    public LongRun(LongRunGoal goal)
    {
        ArgumentNullException.ThrowIfNull(goal);
        (_skip, _stored) = (goal.WarmUp ?? 0, goal.Quantile is null ? null : new());
        _analysis = new(goal, _sums, _stored);
        _nextCheck = goal.Precision is null ? long.MaxValue : _skip + MinOutputs;
    }

    /// <summary>The outputs so far, with the warm-up.</summary>
    public long Count { get; private set; }

    /// <summary>
    /// The result at the first check that met the precision, once there is one. The run may end there.
    /// </summary>
    public LongRunResult? AtStop { get; private set; }

    /// <summary>The result at the latest check, which looks for a trend only if all else is well.</summary>
    internal LongRunResult? LastCheck { get; private set; }

    /// <summary>Takes the next outputs. Those after the stop still improve <see cref="Result"/>.</summary>
    /// <exception cref="InvalidInputException">
    /// One is not finite, or a quantile would need more than a hundred million kept. The run cannot go on after that.
    /// </exception>
    public void Add(params ReadOnlySpan<double> outputs)
    {
        while (!outputs.IsEmpty)
            outputs = outputs[AddUntilStop(outputs)..];
    }

    /// <summary>What all the outputs so far say.</summary>
    /// <exception cref="InvalidInputException">There are fewer than two after the warm-up.</exception>
    public LongRunResult Result()
    {
        if (_sums.Count >= 2)
            return _analysis.Result(explain: true);

        throw new InvalidInputException(_skip > 0
            ? $"A warm-up of {NumberText.Count(_skip)} leaves too few of the {NumberText.Count(Count)} outputs. "
                + "Give a shorter one."
            : "An interval needs at least two outputs. Run longer.");
    }

    /// <summary>Takes outputs up to the one at which the precision is first met, and says how many it took.</summary>
    internal int AddUntilStop(ReadOnlySpan<double> outputs)
    {
        int taken = 0;
        while (taken < outputs.Length)
        {
            bool skipping = Count < _skip;
            int length = (int)Math.Min(outputs.Length - taken, (skipping ? _skip : _nextCheck) - Count);
            if (!skipping)
            {
                _sums.Add(outputs.Slice(taken, length));
                _stored?.Add(outputs.Slice(taken, length));
            }

            taken += length;
            if ((Count += length) == _nextCheck && Check())
                break;
        }

        return taken;
    }

    // A check comes a third of the way to the forecast end, so a run is checked seldom while it is far from done.
    private bool Check()
    {
        LongRunResult result = LastCheck = _analysis.Result(explain: false);
        if (result.Status == LongRunStatus.PrecisionMet)
        {
            (AtStop, _nextCheck) = (result, long.MaxValue);
            return true;
        }

        // A quantile's check reads the whole run, so those are further apart.
        double length = _sums.Count, closest = length / (_stored is null ? 25 : 8);
        _nextCheck += (long)Math.Clamp(result.MoreNeeded?.Value / 3 ?? length / 4, closest, length);
        return false;
    }
}
