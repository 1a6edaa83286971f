using System.Diagnostics.CodeAnalysis;

namespace Sweep.Statistics;

/// <summary>
/// A register of 32-bit lanes, read as floats by the arithmetic operators and as words by the rest. Every operation is
/// exactly specified by IEEE 754 or is on integers, so code written over this gives the same bits at every width.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(float value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ^(T a, T b);

    static abstract T operator <<(T words, int bits);

    static abstract T operator >>(T words, int bits);

    static abstract T operator >>>(T words, int bits);

    static abstract T Word(int value);

    static abstract T Load(ref readonly float source);

    static abstract void Store(T value, ref float target);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    static abstract T Sqrt(T value);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    /// <summary>A bit for each lane, lowest first, in which a ≤ b.</summary>
    static abstract uint AtMost(T a, T b);

    /// <summary>
    /// In each lane, a ≤ b ? <paramref name="then"/> : <paramref name="otherwise"/>. As one operation, it lets AVX-512
    /// keep the comparison in a mask register.
    /// </summary>
    static abstract T IfAtMost(T a, T b, T then, T otherwise);

    /// <summary>The total of lanes that hold small whole numbers.</summary>
    static abstract int Sum(T values);

    /// <summary>In each lane, the value from the lane whose number stands there.</summary>
    static abstract T Shuffle(T values, T lanes);

    static abstract T AddWords(T a, T b);

    static abstract T Xor(T a, T b, T c);

    static abstract T RotateLeft(T words, [ConstantExpected] byte bits);

    /// <summary>Each word, as a signed integer, rounded to a float.</summary>
    static abstract T ToFloat(T words);
}
