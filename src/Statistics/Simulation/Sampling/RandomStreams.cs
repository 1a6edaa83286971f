using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>
/// Sixteen xoshiro128++ generators (Blackman and Vigna), one for each path. Replication i starts from outputs 2i and
/// 2i + 1 of a SplitMix64 sequence that the seed picks, so any replication can be reached at once.
/// </summary>
/// <param name="seed">The user's seed.</param>
/// <param name="purpose">Tells apart the streams of a model that needs more than one.</param>
internal sealed class RandomStreams<T>(long seed, uint purpose = 0)
    where T : struct, ISingles<T>
{
    private const int Lanes = Sampler.Lanes;
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private readonly ulong _origin = Mix(Mix((ulong)seed + Gamma) + purpose);
    private readonly AlignedBuffer<float> _state = new(4 * Lanes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(long first)
    {
        Span<uint> state = MemoryMarshal.Cast<float, uint>(_state.Span[..(4 * Lanes)]);
        ulong counter = _origin + (2 * (ulong)first * Gamma);
        for (int lane = 0; lane < Lanes; lane++)
        {
            ulong low = Mix(counter += Gamma), high = Mix(counter += Gamma);
            (state[lane], state[Lanes + lane]) = ((uint)low, (uint)(low >> 32));
            (state[(2 * Lanes) + lane], state[(3 * Lanes) + lane]) = ((uint)high, (uint)(high >> 32));
        }
    }

    /// <summary>Fills whole rows with random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Words(Span<float> block)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
            Advance<T>(lane, block[lane..]);
    }

    /// <summary>The next word of one path, for the rare draw that must be repeated.</summary>
    public OneSingle Word(int lane)
    {
        float word = 0;
        Advance<OneSingle>(lane, new(ref word));
        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Advance<TLanes>(int lane, Span<float> column)
        where TLanes : struct, ISingles<TLanes>
    {
        Span<float> state = _state.Span[lane..];
        TLanes a = TLanes.Load(in state[0]), b = TLanes.Load(in state[Lanes]);
        TLanes c = TLanes.Load(in state[2 * Lanes]), d = TLanes.Load(in state[3 * Lanes]);
        for (int i = 0; i < column.Length; i += Lanes)
        {
            TLanes.Store(TLanes.AddWords(TLanes.RotateLeft(TLanes.AddWords(a, d), 7), a), ref column[i]);
            TLanes ac = a ^ c, bd = b ^ d;
            c = ac ^ (b << 9);
            b ^= ac;
            a ^= bd;
            d = TLanes.RotateLeft(bd, 11);
        }

        TLanes.Store(a, ref state[0]);
        TLanes.Store(b, ref state[Lanes]);
        TLanes.Store(c, ref state[2 * Lanes]);
        TLanes.Store(d, ref state[3 * Lanes]);
    }
}
