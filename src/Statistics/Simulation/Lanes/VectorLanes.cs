using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>The runtime's own width: eight lanes on AVX2, four on SSE and Arm.</summary>
internal readonly struct VectorLanes(Vector<float> value) : ILanes<VectorLanes>
{
    private readonly Vector<float> _value = value;

    public static int Count => Vector<float>.Count;

    public static implicit operator VectorLanes(float a) => new(Vector.Create(a));

    public static VectorLanes operator +(VectorLanes a, VectorLanes b) => new(a._value + b._value);

    public static VectorLanes operator -(VectorLanes a, VectorLanes b) => new(a._value - b._value);

    public static VectorLanes operator *(VectorLanes a, VectorLanes b) => new(a._value * b._value);

    public static VectorLanes operator /(VectorLanes a, VectorLanes b) => new(a._value / b._value);

    public static VectorLanes operator &(VectorLanes a, VectorLanes b) => new(a._value & b._value);

    public static VectorLanes operator |(VectorLanes a, VectorLanes b) => new(a._value | b._value);

    public static VectorLanes operator ^(VectorLanes a, VectorLanes b) => new(a._value ^ b._value);

    public static VectorLanes operator <<(VectorLanes a, int bits) => new(a._value << bits);

    public static VectorLanes operator >>(VectorLanes a, int bits) => new(a._value >> bits);

    public static VectorLanes operator >>>(VectorLanes a, int bits) => new(a._value >>> bits);

    public static VectorLanes Word(int a) => new((Vector<float>)Vector.Create(a));

    public static VectorLanes Load(ref readonly float source) => new(Vector.LoadUnsafe(in source));

    public static void Store(VectorLanes a, ref float target) => a._value.StoreUnsafe(ref target);

    public static VectorLanes Fma(VectorLanes a, VectorLanes b, VectorLanes c) =>
        new(Vector.FusedMultiplyAdd(a._value, b._value, c._value));

    public static VectorLanes Sqrt(VectorLanes a) => new(Vector.SquareRoot(a._value));

    public static VectorLanes Max(VectorLanes a, VectorLanes b) => new(Vector.MaxNative(a._value, b._value));

    public static VectorLanes Min(VectorLanes a, VectorLanes b) => new(Vector.MinNative(a._value, b._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint AtMost(VectorLanes a, VectorLanes b)
    {
        Vector<float> mask = Vector.LessThanOrEqual<float>(a._value, b._value);
        return Count == 4
            ? mask.AsVector128().ExtractMostSignificantBits()
            : mask.AsVector256().ExtractMostSignificantBits();
    }

    // On AVX2 the portable form takes three instructions to select.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes IfAtMost(VectorLanes a, VectorLanes b, VectorLanes c, VectorLanes d)
    {
        Vector<float> mask = Vector.LessThanOrEqual<float>(a._value, b._value);
        return new(Avx.IsSupported && Count == 8
            ? Avx.BlendVariable(d._value.AsVector256(), c._value.AsVector256(), mask.AsVector256()).AsVector()
            : Vector.ConditionalSelect(mask, c._value, d._value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes Shuffle(VectorLanes a, VectorLanes b) => new(Count == 4
        ? Vector128.ShuffleNative(a._value.AsVector128(), b._value.AsVector128().AsInt32()).AsVector()
        : Vector256.ShuffleNative(a._value.AsVector256(), b._value.AsVector256().AsInt32()).AsVector());

    public static int Sum(VectorLanes a) => Vector.Sum(Vector.ConvertToInt32Native(a._value));

    public static VectorLanes AddWords(VectorLanes a, VectorLanes b) =>
        new((Vector<float>)((Vector<int>)a._value + (Vector<int>)b._value));

    public static VectorLanes Xor(VectorLanes a, VectorLanes b, VectorLanes c) => new(a._value ^ b._value ^ c._value);

    public static VectorLanes RotateLeft(VectorLanes a, [ConstantExpected] byte bits) =>
        new((a._value << bits) | (a._value >>> (32 - bits)));

    public static VectorLanes ToFloat(VectorLanes a) => new(Vector.ConvertToSingle((Vector<int>)a._value));
}
