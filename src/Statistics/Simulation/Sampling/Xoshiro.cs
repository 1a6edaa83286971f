using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Blackman and Vigna's xoshiro128+, one generator in each lane, held in registers while a block is drawn. It is their
/// choice for floats: its few weak bits are the lowest, which decide no more than a variate's last digit.
/// </summary>
internal struct Xoshiro<T>
    where T : struct, ILanes<T>
{
    private const int Lanes = Sampler.Lanes;

    private T _a;
    private T _b;
    private T _c;
    private T _d;

    /// <summary>
    /// Loads the generators whose four words stand a row apart, from the start of <paramref name="state"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xoshiro(ReadOnlySpan<float> state)
    {
        _d = T.Load(in state[3 * Lanes]);
        _c = T.Load(in state[2 * Lanes]);
        _b = T.Load(in state[Lanes]);
        _a = T.Load(in state[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        T words = T.AddWords(_a, _d), bd = _b ^ _d, shifted = _b << 9;
        _b = T.Xor(_a, _b, _c);
        _c = T.Xor(_a, _c, shifted);
        _a ^= bd;
        _d = T.RotateLeft(bd, 11);
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Save(Span<float> state)
    {
        T.Store(_d, ref state[3 * Lanes]);
        T.Store(_c, ref state[2 * Lanes]);
        T.Store(_b, ref state[Lanes]);
        T.Store(_a, ref state[0]);
    }
}
