using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// The guarded rule's allowance for a sample variance that is low by luck: S² is multiplied by
/// 1 + (7 + 50·min(skewness², 3))/k.
/// </summary>
/// <remarks>
/// A skewed sample that has not yet met its tail has a low mean and a low variance together, so it stops early and
/// misses. Such a sample looks moderately skewed. One that looks very skewed has met its tail already, which is why
/// the skewness is capped. The constants were chosen by sweeping: see examples/guarded.yaml.
/// </remarks>
internal static class Guard
{
    private const double ForAnySample = 7;
    private const double PerSquaredSkewness = 50;
    private const double MostSquaredSkewness = 3;

    /// <summary>The factor on S², from the squared sample skewness and one over the number of observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Widening<T>(T squaredSkewness, T perCount)
        where T : struct, IDoubles<T> =>
        T.Fma(T.Fma(T.Min(squaredSkewness, MostSquaredSkewness), PerSquaredSkewness, ForAnySample), perCount, 1);
}
