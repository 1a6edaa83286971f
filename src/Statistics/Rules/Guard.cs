using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// The guarded rule's allowance for a sample variance that is low by luck: with g the sample skewness, S² is
/// multiplied by 1 + (7 + 45·min(g², 3) + 4·g²)/k.
/// </summary>
/// <remarks>
/// A skewed sample that has not yet met its tail has a low mean and a low variance together, so it stops early and
/// misses. Such a sample looks moderately skewed, which is why the steep term is capped. The shallow one is for rare
/// events, where g² is about k over the number of events seen. docs/guarded.md has the measurements.
/// </remarks>
internal static class Guard
{
    private const float ForAnySample = 7;
    private const float Steep = 45;
    private const float SteepUpTo = 3;
    private const float Shallow = 4;

    /// <summary>The factor on S², from the squared sample skewness and one over the number of observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Widening<T>(T squaredSkewness, T perCount)
        where T : struct, ILanes<T>
    {
        T extra = T.Fma(T.Min(squaredSkewness, SteepUpTo), Steep, T.Fma(squaredSkewness, Shallow, ForAnySample));
        return T.Fma(extra, perCount, 1);
    }
}
