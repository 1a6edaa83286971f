using System.Diagnostics.CodeAnalysis;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>Sixteen lanes, on AVX-512.</summary>
internal readonly struct Singles512(Vector512<float> value) : ISingles<Singles512>
{
    private readonly Vector512<float> _value = value;

    public static int Count => Vector512<float>.Count;

    public static implicit operator Singles512(float a) => new(Vector512.Create(a));

    public static Singles512 operator +(Singles512 a, Singles512 b) => new(a._value + b._value);

    public static Singles512 operator -(Singles512 a, Singles512 b) => new(a._value - b._value);

    public static Singles512 operator *(Singles512 a, Singles512 b) => new(a._value * b._value);

    public static Singles512 operator &(Singles512 a, Singles512 b) => new(a._value & b._value);

    public static Singles512 operator |(Singles512 a, Singles512 b) => new(a._value | b._value);

    public static Singles512 operator ^(Singles512 a, Singles512 b) => new(a._value ^ b._value);

    public static Singles512 operator <<(Singles512 a, int bits) => new(a._value << bits);

    public static Singles512 operator >>(Singles512 a, int bits) => new(a._value >> bits);

    public static Singles512 operator >>>(Singles512 a, int bits) => new(a._value >>> bits);

    public static Singles512 Word(int a) => new(Vector512.Create(a).AsSingle());

    public static Singles512 Load(ref readonly float source) => new(Vector512.LoadUnsafe(in source));

    public static void Store(Singles512 a, ref float target) => a._value.StoreUnsafe(ref target);

    public static Singles512 Fma(Singles512 a, Singles512 b, Singles512 c) =>
        new(Vector512.FusedMultiplyAdd(a._value, b._value, c._value));

    public static Singles512 Sqrt(Singles512 a) => new(Vector512.Sqrt(a._value));

    public static Singles512 Max(Singles512 a, Singles512 b) => new(Vector512.MaxNative(a._value, b._value));

    public static Singles512 AddWords(Singles512 a, Singles512 b) =>
        new((a._value.AsInt32() + b._value.AsInt32()).AsSingle());

    public static Singles512 RotateLeft(Singles512 a, [ConstantExpected] byte bits) =>
        new(Avx512F.RotateLeft(a._value.AsInt32(), bits).AsSingle());

    public static Singles512 ToFloat(Singles512 a) => new(Vector512.ConvertToSingle(a._value.AsInt32()));
}
