using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>The guarded rule's allowance for a sample variance that is likely to be too low.</summary>
internal static class Guard
{
    /// <summary>The factor on S², from the squared sample skewness and one over the number of observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Widening<T>(T squaredSkewness, T inverseCount)
        where T : struct, IDoubles<T> => T.Fma(T.Fma(squaredSkewness, 25, 8), inverseCount, 1);
}
