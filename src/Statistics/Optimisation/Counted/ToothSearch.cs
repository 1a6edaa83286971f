namespace Sweep.Statistics;

/// <summary>
/// Finds the highest level at which exact coverage on 0/1 data falls short, at one δ or over ranges of δ, by branch and
/// bound: a box is split, highest levels first, until it is proved to reach the target or lies below a level that does
/// not. Levels are logits.
/// </summary>
/// <param name="bounds">Judges the boxes.</param>
/// <param name="target">The coverage that is wanted. Splits are densest near this level.</param>
/// <param name="floor">A level up to which nothing need be searched.</param>
internal sealed class ToothSearch(CoverageBounds bounds, double target, double floor = double.NegativeInfinity)
{
    /// <summary>About how long a search computes before it lets others have the thread.</summary>
    public const double SliceSeconds = 0.1;

    private const double LevelResolution = 1e-8;
    private const double DeltaResolution = 1e-9;

    private readonly Stack<SearchBox> _open = [];

    /// <summary>The highest level that was seen to fall short, or else the floor.</summary>
    public double Short { get; private set; } = floor;

    /// <summary>The δ at which it does; null while nothing above the floor has fallen short.</summary>
    public double? WorstDelta { get; private set; }

    /// <summary>The level from which all that has been searched reaches the target; ∞ if there is none.</summary>
    public double Safe =>
        Short + Resolution(Short) is var safe && safe < Crossing.TopLogit ? safe : double.PositiveInfinity;

    /// <summary>
    /// Begins a search of all levels over a range of δ, and drops any that was left unfinished.
    /// </summary>
    public void Start(double lowDelta, double highDelta)
    {
        _open.Clear();
        _open.Push(new(-Crossing.TopLogit, Crossing.TopLogit, lowDelta, highDelta));
    }

    /// <summary>Works for a moment, and says whether the range has been searched.</summary>
    public bool Advance(CancellationToken cancellation)
    {
        for (double until = bounds.Seconds + SliceSeconds; bounds.Seconds < until && _open.TryPop(out SearchBox box);)
        {
            if (box.High > Safe)
                Examine(box, cancellation);
        }

        return _open.Count == 0;
    }

    // Near 1, neighbouring doubles are further apart in logits than the usual resolution.
    private static double Resolution(double logit) => Math.Max(LevelResolution, 5e-16 * Math.Exp(logit));

    private static double Z(RulePoint point) => CriticalValues.For(point.Eta).Z;

    private void Examine(SearchBox box, CancellationToken cancellation)
    {
        SearchBox rest = box with { Low = Math.Max(box.Low, Safe) };
        bool? reaches = bounds.Reaches(rest, cancellation);
        if (reaches == true)
            return;

        if (reaches == false && bounds.Margin(rest.Latest, cancellation) < 0)
            (Short, WorstDelta) = (rest.High, rest.LowDelta);
        else if (reaches == false && bounds.Margin(rest.Narrowest, cancellation) < 0)
            (Short, WorstDelta) = (rest.Low, rest.LowDelta);

        // Where the rule stops depends on about z/δ, and δ also sets the interval, so it counts twice.
        double deltaSpread = Math.Log(box.HighDelta / box.LowDelta);
        bool levelsResolved = rest.High - rest.Low <= Resolution(rest.Low);
        if (deltaSpread > DeltaResolution
            && (levelsResolved || 2 * deltaSpread > Math.Log(Z(rest.Latest) / Z(rest.Earliest))))
        {
            double middle = Math.Sqrt(box.LowDelta) * Math.Sqrt(box.HighDelta);
            _open.Push(box with { HighDelta = middle });
            _open.Push(box with { LowDelta = middle });
        }
        else if (!levelsResolved)
        {
            // High levels are dear to count and seldom fall short, so they are left in wide boxes.
            double centre = Logit.Of(target);
            double middle = centre + Math.Sinh((Math.Asinh(box.Low - centre) + Math.Asinh(box.High - centre)) / 2);
            _open.Push(box with { High = middle });
            _open.Push(box with { Low = middle });
        }
    }
}
