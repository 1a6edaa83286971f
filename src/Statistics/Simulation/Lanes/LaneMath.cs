using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Elementary functions in single precision, to within 3e-7. They are ours, not the platform's, because a path must
/// have the same bits on every machine of a cluster. The polynomials are Chebyshev fits.
/// </summary>
internal static class LaneMath
{
    private const int MantissaBits = 23;
    private const float Ln2 = 0.693147182f;

    /// <summary>|x|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Abs<T>(T x)
        where T : struct, ILanes<T> => x & T.Word(int.MaxValue);

    /// <summary>−ln(x/2^shift), for a positive normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinusLog<T>(T x, int shift = 0)
        where T : struct, ILanes<T>
    {
        // x/2^shift = 2^exponent · (1 − f), with 1 − f between √½ and √2.
        const int RootHalf = 0x3F3504F3;
        T offset = T.AddWords(x, T.Word(-RootHalf - (shift << MantissaBits)));
        T exponent = T.ToFloat(offset >> MantissaBits);
        T f = 1f - T.AddWords(offset & T.Word((1 << MantissaBits) - 1), T.Word(RootHalf));

        // Even and odd terms apart, which halves the chain of dependent steps.
        T s = f * f;
        T odd = T.Fma(T.Fma(T.Fma(0.0878726549f, s, 0.148347868f), s, 0.199720497f), s, 0.333336706f);
        T even = T.Fma(T.Fma(T.Fma(0.14159647f, s, 0.165884885f), s, 0.250011477f), s, 0.499999971f);
        return T.Fma(T.Fma(odd, f, even), s, T.Fma(exponent, -Ln2, f));
    }

    /// <summary>e^x + offset, for x up to 88. With an offset of −1 it keeps its relative accuracy near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpPlus<T>(T x, float offset)
        where T : struct, ILanes<T>
    {
        // Adding 1.5·2²³ rounds x/ln 2 to an integer n, and leaves n in the low bits. Then x = n·ln 2 + r.
        const float Rounder = 12582912f;
        x = T.Max(x, -87f);
        T shifted = T.Fma(x, 1.44269502f, Rounder);
        T n = shifted - Rounder;
        T r = T.Fma(n, 1.90465421e-9f, T.Fma(n, -Ln2, x));
        T power = T.AddWords(shifted << MantissaBits, 1f);

        T p = T.Fma(T.Fma(T.Fma(T.Fma(0.00139261761f, r, 0.00836317307f), r, 0.0416665547f), r, 0.16666577f), r, 0.5f);
        return T.Fma(T.Fma(p, r, 1f) * r, power, power + offset);
    }

    /// <summary>a·cos(πx/2) and a·sin(πx/2), for |x| ≤ 1. A constant a costs nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CosSin<T>(T x, float a, out T sin)
        where T : struct, ILanes<T>
    {
        T s = x * x;
        T odd = T.Fma(T.Fma(a * 0.000151671704f, s, a * -0.00467414384f), s, a * 0.0796899183f);
        T even = T.Fma(T.Fma(a * 0.000858134467f, s, a * -0.0208105152f), s, a * 0.253650674f);
        sin = x * T.Fma(T.Fma(odd, s, a * -0.64596376f), s, a * 1.57079632f);
        return T.Fma(T.Fma(even, s, a * -1.2336982f), s, a * 0.999999953f);
    }
}
