using Sweep.Statistics;

namespace Sweep.Grains;

/// <summary>Sends a tile of exact cells out, dearest first, in batches that are worth a message.</summary>
internal static class ExactBatches
{
    private const double BatchSeconds = 0.05;
    private const int MaxCells = 128;

    public static Task Run(RulePoint[] points, TileWork work)
    {
        (RulePoint Point, double Seconds)[] cells =
            [.. points.Zip(points.Select(point => work.Stored.Case.EstimateSeconds([point])))
                .OrderByDescending(cell => cell.Second)];
        (double total, double done) = (cells.Sum(cell => cell.Seconds), 0);

        List<Task> batches = [];
        for (int first = 0, size; first < cells.Length; first += size)
        {
            size = Math.Min((int)Math.Clamp(BatchSeconds / cells[first].Seconds, 1, MaxCells), cells.Length - first);
            batches.Add(Finish(cells[first..(first + size)]));
        }

        return Task.WhenAll(batches);

        async Task Finish((RulePoint Point, double Seconds)[] batch)
        {
            await work.Solve(Array.ConvertAll(batch, cell => cell.Point));
            done += batch.Sum(cell => cell.Seconds);
            work.Advance(done / total);
        }
    }
}
