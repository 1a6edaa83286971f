using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Blackman and Vigna's xoshiro128+, one generator in each lane, held in registers while a block is drawn. It is their
/// choice for floats: its few weak bits are the lowest, which decide no more than a variate's last digit.
/// </summary>
internal struct Xoshiro<T>
    where T : struct, ILanes<T>
{
    /// <summary>The words of a generator, each a column of a path's state.</summary>
    public const int Words = 4;

    private T _a;
    private T _b;
    private T _c;
    private T _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xoshiro(PathState state)
    {
        _a = T.Load(in state[0]);
        _b = T.Load(in state[1]);
        _c = T.Load(in state[2]);
        _d = T.Load(in state[3]);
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
    public readonly void Save(PathState state)
    {
        T.Store(_a, ref state[0]);
        T.Store(_b, ref state[1]);
        T.Store(_c, ref state[2]);
        T.Store(_d, ref state[3]);
    }
}
