using System.Numerics;
using System.Runtime.Intrinsics.X86;

namespace Sweep.Statistics;

/// <summary>One type of lanes, chosen when the program runs. All of them give the same results.</summary>
internal abstract class LaneWidth
{
    /// <summary>The widths that this machine can run, narrowest first.</summary>
    public static IReadOnlyList<LaneWidth> Available { get; } = [.. Supported()];

    public static LaneWidth Widest => Available[^1];

    public abstract int Bits { get; }

    public abstract Sampler NewSampler(Model model, long seed);

    public abstract Pass NewPass(PassPlan plan);

    private static IEnumerable<LaneWidth> Supported()
    {
        yield return new Of<OneLane>();
        if (Vector.IsHardwareAccelerated && Vector<byte>.Count <= 32)
            yield return new Of<VectorLanes>();

        // Vector<T> stays at 256 bits on such machines unless the user sets a variable, so ask for 512 by name.
        if (Avx512F.IsSupported)
            yield return new Of<Lanes512>();
    }

    private sealed class Of<T> : LaneWidth
        where T : struct, ILanes<T>
    {
        public override int Bits => 32 * T.Count;

        public override Sampler NewSampler(Model model, long seed) => model.NewSampler<T>(seed);

        public override Pass NewPass(PassPlan plan) => new Pass<T>(plan, NewSampler(plan.Model, plan.Budget.Seed));
    }
}
