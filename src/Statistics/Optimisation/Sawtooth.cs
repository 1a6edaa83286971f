namespace Sweep.Statistics;

/// <summary>
/// On discrete data a mean of k outputs takes few values, so coverage falls and leaps as δ passes them, and the worst δ
/// hides between those of any scan. This tries a simulated level, and some just above it, on a far finer grid of δ, and
/// raises it to the safe level wherever one falls short.
/// </summary>
internal sealed class Sawtooth(LevelSearch levels, Effort effort, DeltaRange range)
{
    // Half a percent apart. A narrower tooth can still be missed.
    private const int PointsPerOctave = 128;
    private const int Suspects = 32;
    private const int MaxRounds = 16;

    // The δ that are tried reach a factor of 2^1.5 either side of the worst so far.
    private const int Reach = 3 * PointsPerOctave / 2;

    // In logits. Teeth move along δ as η rises, so one that lies between two δ at one level shows at another.
    private static readonly double[] Rises = [0, 1 / 32.0, 1 / 16.0, 1 / 8.0];

    /// <summary>
    /// The reading at the worst δ near this one's, or an unknown level if worse ones keep turning up.
    /// </summary>
    public async Task<Reading> Worst(Reading worst)
    {
        double centre = worst.Delta;
        double[] deltas =
        [
            .. Enumerable.Sequence(-Reach, Reach, 1)
                .Select(i => centre * Math.Pow(2, (double)i / PointsPerOctave))
                .Where(delta => delta > range.At(range.Lowest)),
        ];
        worst = await levels.MakeSafe(worst, effort);
        for (int round = 0; round < MaxRounds && worst.Outcome == SearchOutcome.Found; round++)
        {
            RulePoint[] grid =
            [
                .. from rise in Rises
                   from delta in deltas
                   select new RulePoint(Logit.ToLevel(worst.Value + rise), delta),
            ];
            RulePoint[] suspects = await Short(grid, effort.Pilot, Suspects, allowance: -3);
            if (await Short(suspects, effort, 1, allowance: 1) is not [RulePoint deepest])
                return worst;

            // The search at that δ has levels of its own, and may step over the very one that fell short.
            double fellShort = Logit.Of(deepest.Eta), past = fellShort + (1 / Crossing.StepsPerLogit);
            Reading there = await levels.At(deepest.Delta, effort, fellShort);
            worst = there.Value <= fellShort ? there with { Value = past, High = Math.Max(there.High, past) } : there;
        }

        return worst.Outcome == SearchOutcome.Found ? worst with { Value = double.NaN, High = double.NaN } : worst;
    }

    // The points of lowest coverage, among those where it is more than so many standard errors below the target.
    private async Task<RulePoint[]> Short(RulePoint[] points, Effort spent, int max, double allowance) =>
    [
        .. points.Zip(await levels.Cells.Get(spent.Budget, points), (point, cell) => (Point: point, cell.Coverage))
            .Where(cell => cell.Coverage.Value < levels.Target - (allowance * spent.StandardError(levels.Target)))
            .OrderBy(cell => cell.Coverage.Value)
            .Take(max)
            .Select(cell => cell.Point),
    ];
}
