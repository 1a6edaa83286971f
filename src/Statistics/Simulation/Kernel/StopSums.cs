using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// In each lane, sums over the stops in one block. They are whole numbers, and small enough for a float to be exact.
/// </summary>
internal struct StopSums<T>
    where T : struct, ILanes<T>
{
    public T Stopped;
    public T Covered;
    public T Steps;
    public T SquaredSteps;

    /// <param name="step">The step of the block at which each lane stops, from 1; 0 where it does not.</param>
    /// <param name="miss">How far the sample mean then is from the true one.</param>
    /// <param name="reach">How far it may be for the interval to cover.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T step, T miss, T reach)
    {
        T ones = T.Min(step, 1);
        Stopped += ones;
        Covered += T.IfAtMost(miss, reach, ones, 0);
        Steps += step;
        SquaredSteps = T.Fma(step, step, SquaredSteps);
    }
}
