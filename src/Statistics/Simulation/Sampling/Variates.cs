using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>Random words turned into the variates that the models are built from.</summary>
internal static class Variates
{
    private const float PerWord = 1f / (1L << 31);

    /// <summary>Uniform on [−1, 1].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Signed<T>(T words)
        where T : struct, ILanes<T> => T.ToFloat(words) * PerWord;

    /// <summary>Exponential with mean 1. The tail ends at 33·ln 2, beyond which lies a mass of 1.2e-10.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exponential<T>(T words)
        where T : struct, ILanes<T> => LaneMath.MinusLog(T.Max(LaneMath.Abs(T.ToFloat(words)), 0.25f), shift: 31);

    /// <summary>
    /// The radius of a pair of normals, over √2. <see cref="Direction"/> covers only half the circle, so the radius
    /// takes the sign that <see cref="Exponential"/> drops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Radius<T>(T words)
        where T : struct, ILanes<T> => T.Sqrt(Exponential(words)) | (words & T.Word(int.MinValue));

    /// <summary>
    /// Two factors that make a <see cref="Radius"/> into independent standard normals, which reach ±6.76.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Direction<T>(T words, out T second)
        where T : struct, ILanes<T> => LaneMath.CosSin(Signed(words), 1.41421356f, out second);
}
