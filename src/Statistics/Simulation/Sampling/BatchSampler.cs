using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// Gives the sums of consecutive batches of another sampler's draws. Sums, not means, so that counts stay whole.
/// </summary>
internal sealed class BatchSampler<T>(Sampler outputs, int batchSize) : Sampler
    where T : struct, ILanes<T>
{
    private readonly AlignedBuffer<float> _draws = new(MaxRows * Lanes);

    // A block ends with a whole batch, so one group's worth of sums serves all groups.
    private readonly PathColumns _sums = new(2, Lanes);

    public override void Start(int slot, long first) => outputs.Start(slot, first);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill(int slot, long before, Span<float> block)
    {
        long drawn = before * batchSize, end = drawn + ((long)block.Length / Lanes * batchSize);
        Span<float> unused = [];
        for (int row = 0; row < block.Length; row += Lanes)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
                default(LongSum<T>).Save(_sums[lane], 0);

            for (int left = batchSize; left > 0;)
            {
                // Draws are cut at fixed counts, so that the sums' rounding does not depend on the blocks' size.
                if (unused.IsEmpty)
                {
                    unused = _draws.Span[..((int)Math.Min(MaxRows - (drawn % MaxRows), end - drawn) * Lanes)];
                    outputs.Fill(slot, drawn, unused);
                    drawn += unused.Length / Lanes;
                }

                int rows = Math.Min(left, unused.Length / Lanes);
                Add(unused[..(rows * Lanes)]);
                unused = unused[(rows * Lanes)..];
                left -= rows;
            }

            for (int lane = 0; lane < Lanes; lane += T.Count)
                T.Store(new LongSum<T>(_sums[lane], 0).Settled, ref block[row + lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<float> draws)
    {
        for (int lane = 0; lane < Lanes; lane += T.Count)
        {
            LongSum<T> sum = new(_sums[lane], 0);
            for (int i = lane; i < draws.Length; i += Lanes)
                sum.Recent += T.Load(in draws[i]);

            sum.Settle();
            sum.Save(_sums[lane], 0);
        }
    }
}
