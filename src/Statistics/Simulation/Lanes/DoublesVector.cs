using System.Numerics;
using System.Runtime.Intrinsics;

namespace Sweep.Statistics;

/// <summary>The runtime's own width: four lanes on AVX2, two on SSE and Arm.</summary>
internal readonly struct DoublesVector(Vector<double> value) : IDoubles<DoublesVector>
{
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public static implicit operator DoublesVector(double a) => new(Vector.Create(a));

    public static DoublesVector operator +(DoublesVector a, DoublesVector b) => new(a._value + b._value);

    public static DoublesVector operator -(DoublesVector a, DoublesVector b) => new(a._value - b._value);

    public static DoublesVector operator *(DoublesVector a, DoublesVector b) => new(a._value * b._value);

    public static DoublesVector operator /(DoublesVector a, DoublesVector b) => new(a._value / b._value);

    public static DoublesVector Load(ref readonly double source) => new(Vector.LoadUnsafe(in source));

    public static DoublesVector Widen(ref readonly float source) =>
        new(Vector.WidenLower(Vector.LoadUnsafe(in source)));

    public static void Store(DoublesVector a, ref double target) => a._value.StoreUnsafe(ref target);

    public static DoublesVector Fma(DoublesVector a, DoublesVector b, DoublesVector c) =>
        new(Vector.FusedMultiplyAdd(a._value, b._value, c._value));

    public static DoublesVector Min(DoublesVector a, DoublesVector b) => new(Vector.MinNative(a._value, b._value));

    public static DoublesVector Max(DoublesVector a, DoublesVector b) => new(Vector.MaxNative(a._value, b._value));

    public static DoublesVector AtMost(DoublesVector a, DoublesVector b) =>
        new(Vector.LessThanOrEqual<double>(a._value, b._value));

    public static DoublesVector Select(DoublesVector a, DoublesVector b, DoublesVector c) =>
        new(Vector.ConditionalSelect(a._value, b._value, c._value));

    public static uint Bits(DoublesVector a) =>
        Count == 2 ? a._value.AsVector128().ExtractMostSignificantBits() : a._value.AsVector256().ExtractMostSignificantBits();

    public static DoublesVector Append(DoublesVector a, DoublesVector b) =>
        new((Vector<double>)((Vector<long>)(a._value << 1) - (Vector<long>)b._value));
}
