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

    /// <summary>One standard normal, by Box and Muller's method. It reaches ±6.66.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Normal<T>(T radiusWords, T angleWords)
        where T : struct, ISingles<T> => Radius(radiusWords) * LaneMath.CosQuarterTurn(Signed(angleWords));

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

        // Each pair of rows makes two normals. Two short loops keep more work in flight than one long one.
        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
        {
            for (int i = lane; i < block.Length; i += 2 * Sampler.Lanes)
                T.Store(Radius(T.Load(in block[i])), ref block[i]);
        }

        for (int lane = 0; lane < Sampler.Lanes; lane += T.Count)
        {
            for (int i = lane; i < block.Length; i += 2 * Sampler.Lanes)
            {
                T radius = T.Load(in block[i]), angle = Signed(T.Load(in block[i + Sampler.Lanes]));
                T.Store(radius * LaneMath.CosQuarterTurn(angle), ref block[i]);
                T.Store(radius * LaneMath.SinQuarterTurn(angle), ref block[i + Sampler.Lanes]);
            }
        }
    }

    // The angle covers half the circle. The bit that Exponential drops gives the radius a sign, for the other half.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Radius<T>(T words)
        where T : struct, ISingles<T>
    {
        T half = Exponential(words);
        return T.Sqrt(half + half) ^ (words << 31);
    }
}
