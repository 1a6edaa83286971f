namespace Sweep.Statistics;

/// <summary>A register of doubles, with the same bits at every width. A comparison gives all ones where it holds.</summary>
internal interface IDoubles<T>
    where T : struct, IDoubles<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Load(ref readonly double source);

    /// <summary>Loads <see cref="Count"/> floats. It may read, and ignore, as many again.</summary>
    static abstract T Widen(ref readonly float source);

    static abstract void Store(T value, ref double target);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    static abstract T AtMost(T a, T b);

    static abstract T Select(T comparison, T whereTrue, T whereFalse);

    /// <summary>One bit a lane, lowest first, set where the comparison holds.</summary>
    static abstract uint Bits(T comparison);

    /// <summary>Shifts each lane's 64 bits up by one, and sets the lowest where the comparison holds.</summary>
    static abstract T Append(T bits, T comparison);
}
