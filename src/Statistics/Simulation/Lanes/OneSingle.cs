using System.Diagnostics.CodeAnalysis;

namespace Sweep.Statistics;

/// <summary>One lane: the scalar path, for machines without vectors and for tests to hold the vectors against.</summary>
internal readonly struct OneSingle(float value) : ISingles<OneSingle>
{
    private readonly float _value = value;

    public static int Count => 1;

    public float Value => _value;

    public int Bits => BitConverter.SingleToInt32Bits(_value);

    public static implicit operator OneSingle(float a) => new(a);

    public static OneSingle operator +(OneSingle a, OneSingle b) => new(a._value + b._value);

    public static OneSingle operator -(OneSingle a, OneSingle b) => new(a._value - b._value);

    public static OneSingle operator *(OneSingle a, OneSingle b) => new(a._value * b._value);

    public static OneSingle operator &(OneSingle a, OneSingle b) => Word(a.Bits & b.Bits);

    public static OneSingle operator |(OneSingle a, OneSingle b) => Word(a.Bits | b.Bits);

    public static OneSingle operator ^(OneSingle a, OneSingle b) => Word(a.Bits ^ b.Bits);

    public static OneSingle operator <<(OneSingle a, int bits) => Word(a.Bits << bits);

    public static OneSingle operator >>(OneSingle a, int bits) => Word(a.Bits >> bits);

    public static OneSingle operator >>>(OneSingle a, int bits) => Word(a.Bits >>> bits);

    public static OneSingle Word(int a) => new(BitConverter.Int32BitsToSingle(a));

    public static OneSingle Load(ref readonly float source) => new(source);

    public static void Store(OneSingle a, ref float target) => target = a._value;

    public static OneSingle Fma(OneSingle a, OneSingle b, OneSingle c) =>
        new(MathF.FusedMultiplyAdd(a._value, b._value, c._value));

    public static OneSingle Sqrt(OneSingle a) => new(MathF.Sqrt(a._value));

    public static OneSingle Max(OneSingle a, OneSingle b) => new(float.MaxNative(a._value, b._value));

    public static OneSingle AddWords(OneSingle a, OneSingle b) => Word(a.Bits + b.Bits);

    public static OneSingle RotateLeft(OneSingle a, [ConstantExpected] byte bits) =>
        Word(int.RotateLeft(a.Bits, bits));

    public static OneSingle ToFloat(OneSingle a) => new(a.Bits);
}
