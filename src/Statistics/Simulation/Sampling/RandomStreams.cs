using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// A generator for each path. Replication i starts from outputs 2i and 2i + 1 of a SplitMix64 sequence that the seed
/// picks, so any replication can be reached at once.
/// </summary>
/// <param name="seed">The user's seed.</param>
/// <param name="paths">Keeps the generators.</param>
/// <param name="purpose">Tells apart the streams of a model that needs more than one.</param>
internal sealed class RandomStreams<T>(long seed, PathTable paths, uint purpose = 0)
    where T : struct, ILanes<T>
{
    private const int Lanes = Sampler.Lanes;
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private readonly ulong _origin = Mix(Mix(new((ulong)seed + Gamma)) + new Vector<ulong>(purpose))[0];
    private readonly PathColumns _state = paths.AddColumns(Xoshiro<T>.Words);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(int slot, long first)
    {
        for (int lane = 0; lane < Lanes; lane += Vector<uint>.Count)
        {
            PathState state = _state[slot + lane];
            ulong counter = _origin + ((ulong)(2 * (first + lane)) * Gamma);
            Seed(counter + Gamma, ref state[0], ref state[1]);
            Seed(counter + Gamma + Gamma, ref state[2], ref state[3]);
        }
    }

    /// <summary>Fills whole rows with random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Words(int slot, Span<float> block)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            PathState state = _state[slot + lane];
            Xoshiro<T> random = new(state);
            for (int i = lane; i < block.Length; i += Lanes)
                T.Store(random.Next(), ref block[i]);

            random.Save(state);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exponentials(int slot, Span<float> block)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            PathState state = _state[slot + lane];
            Xoshiro<T> random = new(state);
            for (int i = lane; i < block.Length; i += Lanes)
                T.Store(Variates.Exponential(random.Next()), ref block[i]);

            random.Save(state);
        }
    }

    /// <summary>Box and Muller's method, which makes each pair of rows from a radius and an angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Normals(int slot, Span<float> block)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            PathState state = _state[slot + lane];
            Xoshiro<T> random = new(state);
            ref float column = ref block[lane];
            for (nint i = 0; i < block.Length; i += 2 * Lanes)
            {
                T radius = Variates.Radius(random.Next()), first = Variates.Direction(random.Next(), out T second);
                T.Store(radius * first, ref Unsafe.Add(ref column, i));
                T.Store(radius * second, ref Unsafe.Add(ref column, i + Lanes));
            }

            random.Save(state);
        }
    }

    /// <summary>The next word of one path, for the rare draw that must be repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OneLane Word(int slot)
    {
        Xoshiro<OneLane> random = new(_state[slot]);
        OneLane word = random.Next();
        random.Save(_state[slot]);
        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> Mix(Vector<ulong> z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    // Takes every second output of SplitMix64 for a vector of paths. Each is two of a generator's four words.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Seed(ulong counter, ref float lowWords, ref float highWords)
    {
        Vector<ulong> counters = new Vector<ulong>(counter) + (Vector<ulong>.Indices * unchecked(2 * Gamma));
        Vector<ulong> some = Mix(counters), rest = Mix(counters + new Vector<ulong>((ulong)Vector<uint>.Count * Gamma));
        Vector.AsVectorSingle(Vector.Narrow(some, rest)).StoreUnsafe(ref lowWords);
        Vector.AsVectorSingle(Vector.Narrow(some >> 32, rest >> 32)).StoreUnsafe(ref highWords);
    }
}
