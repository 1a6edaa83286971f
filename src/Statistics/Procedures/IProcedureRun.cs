namespace Sweep.Statistics;

/// <summary>One use of an <see cref="IProcedure"/>, from the first observation to the stop.</summary>
public interface IProcedureRun
{
    /// <summary>What it claims of the model. It is asked once the run has stopped.</summary>
    Claim Claim { get; }

    /// <summary>Takes the next observation, which has a value for each measure, and says whether to stop.</summary>
    bool Add(ReadOnlySpan<double> observation);

    /// <summary>
    /// Takes observations of <paramref name="width"/> values each, until the run stops. Implement it only if a block
    /// can be taken faster than one observation at a time.
    /// </summary>
    /// <returns>How many it took to stop; null if it took them all and goes on.</returns>
    internal int? AddUntilStop(ReadOnlySpan<double> observations, int width)
    {
        for (int taken = 0; taken * width < observations.Length; taken++)
        {
            if (Add(observations.Slice(taken * width, width)))
                return taken + 1;
        }

        return null;
    }

    /// <summary>k, the run's cost, once it has taken so many observations. By default it is their number.</summary>
    internal long Cost(long observations) => observations;
}
