using System.Diagnostics.CodeAnalysis;

namespace Sweep.Statistics;

/// <summary>
/// One lane: the scalar path, for machines without vectors and for tests to hold the vectors against.
/// </summary>
internal readonly struct OneLane(float value) : ILanes<OneLane>
{
    private readonly float _value = value;

    public static int Count => 1;

    public float Value => _value;

    public int Bits => BitConverter.SingleToInt32Bits(_value);

    public static implicit operator OneLane(float a) => new(a);

    public static OneLane operator +(OneLane a, OneLane b) => new(a._value + b._value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a._value - b._value);

    public static OneLane operator *(OneLane a, OneLane b) => new(a._value * b._value);

    public static OneLane operator /(OneLane a, OneLane b) => new(a._value / b._value);

    public static OneLane operator &(OneLane a, OneLane b) => Word(a.Bits & b.Bits);

    public static OneLane operator |(OneLane a, OneLane b) => Word(a.Bits | b.Bits);

    public static OneLane operator ^(OneLane a, OneLane b) => Word(a.Bits ^ b.Bits);

    public static OneLane operator <<(OneLane a, int bits) => Word(a.Bits << bits);

    public static OneLane operator >>(OneLane a, int bits) => Word(a.Bits >> bits);

    public static OneLane operator >>>(OneLane a, int bits) => Word(a.Bits >>> bits);

    public static OneLane Word(int a) => new(BitConverter.Int32BitsToSingle(a));

    public static OneLane Load(ref readonly float source) => new(source);

    public static void Store(OneLane a, ref float target) => target = a._value;

    public static OneLane Fma(OneLane a, OneLane b, OneLane c) =>
        new(MathF.FusedMultiplyAdd(a._value, b._value, c._value));

    public static OneLane Sqrt(OneLane a) => new(MathF.Sqrt(a._value));

    public static OneLane Max(OneLane a, OneLane b) => new(float.MaxNative(a._value, b._value));

    public static OneLane Min(OneLane a, OneLane b) => new(float.MinNative(a._value, b._value));

    public static uint AtMost(OneLane a, OneLane b) => a._value <= b._value ? 1u : 0;

    public static OneLane IfAtMost(OneLane a, OneLane b, OneLane c, OneLane d) => a._value <= b._value ? c : d;

    public static OneLane Shuffle(OneLane a, OneLane b) => a;

    public static int Sum(OneLane a) => (int)a._value;

    public static OneLane AddWords(OneLane a, OneLane b) => Word(a.Bits + b.Bits);

    public static OneLane Xor(OneLane a, OneLane b, OneLane c) => a ^ b ^ c;

    public static OneLane RotateLeft(OneLane a, [ConstantExpected] byte bits) =>
        Word(int.RotateLeft(a.Bits, bits));

    public static OneLane ToFloat(OneLane a) => new(a.Bits);
}
