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

    /// <summary>−ln x, for a positive normal x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinusLog<T>(T x)
        where T : struct, ISingles<T>
    {
        // x = 2^exponent · (1 + f), with 1 + f between √½ and √2.
        const int RootHalf = 0x3F3504F3;
        T offset = T.AddWords(x, T.Word(-RootHalf));
        T exponent = T.ToFloat(offset >> MantissaBits);
        T f = T.AddWords(offset & T.Word((1 << MantissaBits) - 1), T.Word(RootHalf)) - 1f;

        // Even and odd terms apart, which halves the chain of dependent steps.
        T s = f * f;
        T odd = T.Fma(T.Fma(T.Fma(-0.0878726549f, s, -0.148347868f), s, -0.199720497f), s, -0.333336706f);
        T even = T.Fma(T.Fma(T.Fma(0.14159647f, s, 0.165884885f), s, 0.250011477f), s, 0.499999971f);
        return T.Fma(T.Fma(odd, f, even), s, (exponent * -Ln2) - f);
    }

    /// <summary>e^x + offset, for x up to 88. With an offset of −1 it keeps its relative accuracy near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpPlus<T>(T x, float offset)
        where T : struct, ISingles<T>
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

    /// <summary>sin(πx/2), for |x| ≤ 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SinQuarterTurn<T>(T x)
        where T : struct, ISingles<T>
    {
        T s = x * x;
        return x * T.Fma(T.Fma(T.Fma(T.Fma(0.000151671704f, s, -0.00467414384f), s, 0.0796899183f), s, -0.64596376f), s, 1.57079632f);
    }

    /// <summary>cos(πx/2), for |x| ≤ 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CosQuarterTurn<T>(T x)
        where T : struct, ISingles<T>
    {
        T s = x * x;
        return T.Fma(T.Fma(T.Fma(T.Fma(0.000858134467f, s, -0.0208105152f), s, 0.253650674f), s, -1.2336982f), s, 0.999999953f);
    }
}
