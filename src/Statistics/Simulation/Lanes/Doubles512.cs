using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>Eight lanes, on AVX-512.</summary>
internal readonly struct Doubles512(Vector512<double> value) : IDoubles<Doubles512>
{
    private readonly Vector512<double> _value = value;

    public static int Count => Vector512<double>.Count;

    public static implicit operator Doubles512(double a) => new(Vector512.Create(a));

    public static Doubles512 operator +(Doubles512 a, Doubles512 b) => new(a._value + b._value);

    public static Doubles512 operator -(Doubles512 a, Doubles512 b) => new(a._value - b._value);

    public static Doubles512 operator *(Doubles512 a, Doubles512 b) => new(a._value * b._value);

    public static Doubles512 operator /(Doubles512 a, Doubles512 b) => new(a._value / b._value);

    public static Doubles512 Load(ref readonly double source) => new(Vector512.LoadUnsafe(in source));

    public static Doubles512 Widen(ref readonly float source) =>
        new(Avx512F.ConvertToVector512Double(Vector256.LoadUnsafe(in source)));

    public static void Store(Doubles512 a, ref double target) => a._value.StoreUnsafe(ref target);

    public static Doubles512 Fma(Doubles512 a, Doubles512 b, Doubles512 c) =>
        new(Vector512.FusedMultiplyAdd(a._value, b._value, c._value));

    public static Doubles512 Min(Doubles512 a, Doubles512 b) => new(Vector512.MinNative(a._value, b._value));

    public static Doubles512 Max(Doubles512 a, Doubles512 b) => new(Vector512.MaxNative(a._value, b._value));

    public static Doubles512 AtMost(Doubles512 a, Doubles512 b) =>
        new(Vector512.LessThanOrEqual<double>(a._value, b._value));

    public static Doubles512 Select(Doubles512 a, Doubles512 b, Doubles512 c) =>
        new(Vector512.ConditionalSelect(a._value, b._value, c._value));

    public static uint Bits(Doubles512 a) => (uint)a._value.ExtractMostSignificantBits();

    public static Doubles512 Append(Doubles512 a, Doubles512 b) =>
        new(((a._value << 1).AsInt64() - b._value.AsInt64()).AsDouble());
}
