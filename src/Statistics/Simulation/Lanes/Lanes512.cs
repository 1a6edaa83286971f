using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>Sixteen lanes, on AVX-512. Elsewhere they run in software, so that tests can check them.</summary>
internal readonly struct Lanes512(Vector512<float> value) : ILanes<Lanes512>
{
    private readonly Vector512<float> _value = value;

    public static int Count => Vector512<float>.Count;

    public static implicit operator Lanes512(float a) => new(Vector512.Create(a));

    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._value + b._value);

    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._value - b._value);

    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._value * b._value);

    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._value / b._value);

    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._value & b._value);

    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._value | b._value);

    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => new(a._value ^ b._value);

    public static Lanes512 operator <<(Lanes512 a, int bits) => new(a._value << bits);

    public static Lanes512 operator >>(Lanes512 a, int bits) => new(a._value >> bits);

    public static Lanes512 operator >>>(Lanes512 a, int bits) => new(a._value >>> bits);

    public static Lanes512 Word(int a) => new(Vector512.Create(a).AsSingle());

    public static Lanes512 Load(ref readonly float source) => new(Vector512.LoadUnsafe(in source));

    public static void Store(Lanes512 a, ref float target) => a._value.StoreUnsafe(ref target);

    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a._value, b._value, c._value));

    public static Lanes512 Sqrt(Lanes512 a) => new(Vector512.Sqrt(a._value));

    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a._value, b._value));

    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a._value, b._value));

    public static uint AtMost(Lanes512 a, Lanes512 b) =>
        (uint)Vector512.LessThanOrEqual(a._value, b._value).ExtractMostSignificantBits();

    public static Lanes512 IfAtMost(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d) =>
        new(Vector512.ConditionalSelect(Vector512.LessThanOrEqual(a._value, b._value), c._value, d._value));

    public static Lanes512 Shuffle(Lanes512 a, Lanes512 b) =>
        new(Vector512.ShuffleNative(a._value, b._value.AsInt32()));

    public static int Sum(Lanes512 a) => Vector512.Sum(Vector512.ConvertToInt32Native(a._value));

    public static Lanes512 AddWords(Lanes512 a, Lanes512 b) =>
        new((a._value.AsInt32() + b._value.AsInt32()).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Xor(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.TernaryLogic(a._value, b._value, c._value, 0x96)) : a ^ b ^ c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 RotateLeft(Lanes512 a, [ConstantExpected] byte bits) => Avx512F.IsSupported
        ? new(Avx512F.RotateLeft(a._value.AsInt32(), bits).AsSingle())
        : (a << bits) | (a >>> (32 - bits));

    public static Lanes512 ToFloat(Lanes512 a) => new(Vector512.ConvertToSingle(a._value.AsInt32()));
}
