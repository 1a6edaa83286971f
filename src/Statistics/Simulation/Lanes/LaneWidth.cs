using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>One type of lanes, chosen when the program runs. All of them give the same results.</summary>
internal abstract class LaneWidth
{
    /// <summary>Every width, narrowest first. One that the processor lacks runs slowly, in software.</summary>
    public static IReadOnlyList<LaneWidth> All { get; } = Vector<byte>.Count <= 32
        ? [new Of<OneLane>(), new Of<VectorLanes>(), new Of<Lanes512>()]
        : [new Of<OneLane>(), new Of<Lanes512>()];

    /// <summary>
    /// The widest that the processor has. With AVX-512 that is not <see cref="Vector{T}"/>, which stays at 256 bits
    /// unless the user sets a variable.
    /// </summary>
    public static LaneWidth Widest { get; } =
        Avx512F.IsSupported ? All[^1] : Vector.IsHardwareAccelerated ? All[1] : All[0];

    public abstract int Bits { get; }

    public abstract Sampler NewSampler(Model model, long seed, PathTable paths);

    public abstract Pass NewPass(PassPlan plan);

    private sealed class Of<T> : LaneWidth
        where T : struct, ILanes<T>
    {
        public override int Bits => 32 * T.Count;

        public override Sampler NewSampler(Model model, long seed, PathTable paths) => model.NewSampler<T>(seed, paths);

        public override Pass NewPass(PassPlan plan) => new KernelPass<T>(plan);
    }
}
