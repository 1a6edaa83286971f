using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Random words turned into the variates that the models are built from.</summary>
internal static class Variates
{
    private const float PerWord = 1f / (1L << 31);

    /// <summary>Uniform on [−1, 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Signed<T>(T words)
        where T : struct, ISingles<T> => T.ToFloat(words) * PerWord;

    /// <summary>Exponential with mean 1. The tail ends at 32·ln 2, beyond which lies a mass of 2.3e-10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exponential<T>(T words)
        where T : struct, ISingles<T> => LaneMath.MinusLog(T.Fma(T.ToFloat(words >>> 1), PerWord, PerWord / 2));

    /// <summary>Two independent standard normals from two words, by Box and Muller's method. They reach ±6.66.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Normal<T>(T radiusWords, T angleWords, out T second)
        where T : struct, ISingles<T>
    {
        // The angle covers half the circle. The bit that Exponential drops gives the radius a sign, for the other half.
        T half = Exponential(radiusWords);
        T radius = T.Sqrt(half + half) ^ (radiusWords << 31);
        T angle = Signed(angleWords);
        second = radius * LaneMath.SinQuarterTurn(angle);
        return radius * LaneMath.CosQuarterTurn(angle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exponentials<T>(this RandomStreams<T> streams, Span<float> block)
        where T : struct, ISingles<T>
    {
        streams.Words(block);
        for (int i = 0; i < block.Length; i += T.Count)
            T.Store(Exponential(T.Load(in block[i])), ref block[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normals<T>(this RandomStreams<T> streams, Span<float> block)
        where T : struct, ISingles<T>
    {
        streams.Words(block);
        for (int pair = 0; pair < block.Length; pair += 2 * Sampler.Lanes)
        {
            for (int i = pair; i < pair + Sampler.Lanes; i += T.Count)
            {
                ref float upper = ref block[i], lower = ref block[i + Sampler.Lanes];
                T.Store(Normal(T.Load(in upper), T.Load(in lower), out T second), ref upper);
                T.Store(second, ref lower);
            }
        }
    }
}
