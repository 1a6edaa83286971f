namespace Sweep.Statistics;

/// <summary>One lane, the partner of <see cref="OneSingle"/>.</summary>
internal readonly struct OneDouble(double value) : IDoubles<OneDouble>
{
    private readonly double _value = value;

    public static int Count => 1;

    public double Value => _value;

    private long Word => BitConverter.DoubleToInt64Bits(_value);

    public static implicit operator OneDouble(double a) => new(a);

    public static OneDouble operator +(OneDouble a, OneDouble b) => new(a._value + b._value);

    public static OneDouble operator -(OneDouble a, OneDouble b) => new(a._value - b._value);

    public static OneDouble operator *(OneDouble a, OneDouble b) => new(a._value * b._value);

    public static OneDouble operator /(OneDouble a, OneDouble b) => new(a._value / b._value);

    public static OneDouble Load(ref readonly double source) => new(source);

    public static OneDouble Widen(ref readonly float source) => new(source);

    public static void Store(OneDouble a, ref double target) => target = a._value;

    public static OneDouble Fma(OneDouble a, OneDouble b, OneDouble c) =>
        new(Math.FusedMultiplyAdd(a._value, b._value, c._value));

    public static OneDouble Min(OneDouble a, OneDouble b) => new(double.MinNative(a._value, b._value));

    public static OneDouble Max(OneDouble a, OneDouble b) => new(double.MaxNative(a._value, b._value));

    public static OneDouble AtMost(OneDouble a, OneDouble b) =>
        new(BitConverter.Int64BitsToDouble(a._value <= b._value ? -1 : 0));

    public static OneDouble Select(OneDouble a, OneDouble b, OneDouble c) => a.Word != 0 ? b : c;

    public static uint Bits(OneDouble a) => (uint)a.Word & 1;

    public static OneDouble Append(OneDouble a, OneDouble b) =>
        new(BitConverter.Int64BitsToDouble((a.Word << 1) - b.Word));
}
