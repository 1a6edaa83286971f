namespace Sweep.Statistics;

/// <summary>
/// The search, at one δ, for two neighbouring levels between which coverage reaches a given value. The levels lie on a
/// fixed lattice of logits, so other searches can use its cells. Where coverage rises with η there is one such pair,
/// and guides and guesses only shorten the way to it.
/// </summary>
internal sealed class Crossing
{
    public const double StepsPerLogit = 16;

    /// <summary>The highest level, within 1.2e-12 of 1. The lowest is its negative.</summary>
    public const double TopLogit = 27.5;

    private const int Top = (int)(TopLogit * StepsPerLogit);

    private readonly SortedList<int, RulePerformance> _seen = [];
    private readonly double _coverage;
    private readonly double _delta;
    private readonly Effort _effort;
    private int _leap = 4;

    public Crossing(double coverage, double delta, Effort effort, IEnumerable<KnownCell> guides)
    {
        (_coverage, _delta, _effort) = (coverage, delta, effort);
        foreach (KnownCell cell in guides)
        {
            int step = StepOf(cell.Point);
            if (Math.Abs(step) <= Top && PointAt(step) == cell.Point)
                Record(cell.Point, cell.Performance);
        }
    }

    /// <summary>
    /// The two cells on either side of the crossing, or the one at the end of the lattice; empty until known.
    /// </summary>
    public KnownCell[] Evidence =>
        [.. Conclusion().Select(step => new KnownCell(_effort.Budget, PointAt(step), _seen[step]))];

    public bool IsDone => Conclusion().Length > 0;

    /// <summary>A cell's coverage if all its capped paths, which count as not covering, were to cover.</summary>
    public static double CoverageUpperBound(RulePerformance cell) =>
        cell.Coverage.Value + (cell.IsExact ? 0 : (double)cell.Capped / cell.Replications);

    public void Record(RulePoint point, RulePerformance cell) => _seen[StepOf(point)] = cell;

    /// <summary>The points to try first, given the logit of a guess.</summary>
    public RulePoint[] Around(double logit) => Unseen(Window(Math.Clamp(logit * StepsPerLogit, -Top, Top)));

    /// <summary>The points to try next, given what has been seen.</summary>
    public RulePoint[] Next()
    {
        if (Rises().ToArray() is [(int low, int high), ..])
        {
            // Interpolation is quick, and the midpoint makes sure of progress where coverage is flat or jumps.
            double estimate = double.Lerp(low, high, Logit.Share(_seen[low], _seen[high], _coverage));
            int[] middle = high - low > 8 * _effort.Stride ? [Floor((low + high) / 2.0)] : [];
            return Unseen(Window(Math.Min(estimate, high - 1)).Concat(middle).Where(step => step > low && step < high));
        }

        bool down = Covers(_seen.Keys[0]) && _seen.Keys[0] > -Top;
        int end = down ? _seen.Keys[0] : _seen.Keys[^1];
        double distance = Math.Abs(Logit.Of(_coverage) - Logit.Of(_seen[end])) * StepsPerLogit;
        _leap = (int)Math.Max(2 * _leap, Math.Min(distance, 2 * StepsPerLogit));
        double leap = _leap + ((_effort.Spread + 1) * _effort.Stride);
        return Unseen(Window(Math.Clamp(down ? end - leap : end + leap, -Top, Top)));
    }

    private static int StepOf(RulePoint point) => (int)Math.Round(Logit.Of(point.Eta) * StepsPerLogit);

    private RulePoint PointAt(int step) => new(Logit.ToLevel(step / StepsPerLogit), _delta);

    // Capped paths count as covering here. Otherwise coverage would fall at high η, where more paths are capped, and a
    // long step could miss the crossing.
    private bool Covers(int step) => CoverageUpperBound(_seen[step]) >= _coverage;

    private int Floor(double step) => (int)Math.Floor(step / _effort.Stride) * _effort.Stride;

    private IEnumerable<int> Window(double step) =>
        Enumerable.Range(-_effort.Spread, (2 * _effort.Spread) + 2).Select(i => Floor(step) + (i * _effort.Stride));

    private RulePoint[] Unseen(IEnumerable<int> steps) =>
        [.. steps.Distinct().Where(step => Math.Abs(step) <= Top && !_seen.ContainsKey(step)).Select(PointAt)];

    private IEnumerable<(int Low, int High)> Rises() =>
        _seen.Keys.Zip(_seen.Keys.Skip(1)).Where(pair => !Covers(pair.First) && Covers(pair.Second));

    private int[] Conclusion()
    {
        (int Low, int High)[] rises = [.. Rises()];
        if (rises.Length > 0)
        {
            int tight = Array.FindIndex(rises, rise => rise.High - rise.Low == _effort.Stride);
            return tight < 0 ? [] : [rises[tight].Low, rises[tight].High];
        }

        if (_seen.ContainsKey(-Top) && _seen.Keys.All(Covers))
            return [-Top];

        bool lookLower = _seen.Count > 0 && Covers(_seen.Keys[0]) && _seen.Keys[0] > -Top;
        return _seen.ContainsKey(Top) && !lookLower ? [Top] : [];
    }
}
