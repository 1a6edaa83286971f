using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Sweep.Statistics;

/// <summary>The runtime's own width: eight lanes on AVX2, four on SSE and Arm.</summary>
internal readonly struct SinglesVector(Vector<float> value) : ISingles<SinglesVector>
{
    private readonly Vector<float> _value = value;

    public static int Count => Vector<float>.Count;

    public static implicit operator SinglesVector(float a) => new(Vector.Create(a));

    public static SinglesVector operator +(SinglesVector a, SinglesVector b) => new(a._value + b._value);

    public static SinglesVector operator -(SinglesVector a, SinglesVector b) => new(a._value - b._value);

    public static SinglesVector operator *(SinglesVector a, SinglesVector b) => new(a._value * b._value);

    public static SinglesVector operator &(SinglesVector a, SinglesVector b) => new(a._value & b._value);

    public static SinglesVector operator |(SinglesVector a, SinglesVector b) => new(a._value | b._value);

    public static SinglesVector operator ^(SinglesVector a, SinglesVector b) => new(a._value ^ b._value);

    public static SinglesVector operator <<(SinglesVector a, int bits) => new(a._value << bits);

    public static SinglesVector operator >>(SinglesVector a, int bits) => new(a._value >> bits);

    public static SinglesVector operator >>>(SinglesVector a, int bits) => new(a._value >>> bits);

    public static SinglesVector Word(int a) => new((Vector<float>)Vector.Create(a));

    public static SinglesVector Load(ref readonly float source) => new(Vector.LoadUnsafe(in source));

    public static void Store(SinglesVector a, ref float target) => a._value.StoreUnsafe(ref target);

    public static SinglesVector Fma(SinglesVector a, SinglesVector b, SinglesVector c) =>
        new(Vector.FusedMultiplyAdd(a._value, b._value, c._value));

    public static SinglesVector Sqrt(SinglesVector a) => new(Vector.SquareRoot(a._value));

    public static SinglesVector Max(SinglesVector a, SinglesVector b) => new(Vector.MaxNative(a._value, b._value));

    public static SinglesVector AddWords(SinglesVector a, SinglesVector b) =>
        new((Vector<float>)((Vector<int>)a._value + (Vector<int>)b._value));

    public static SinglesVector RotateLeft(SinglesVector a, [ConstantExpected] byte bits) =>
        new((a._value << bits) | (a._value >>> (32 - bits)));

    public static SinglesVector ToFloat(SinglesVector a) => new(Vector.ConvertToSingle((Vector<int>)a._value));
}
