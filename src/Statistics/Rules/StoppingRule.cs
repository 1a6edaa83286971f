using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>
/// When to look at the confidence interval, and what it takes to stop. Start from a preset and adjust it:
/// <c>StoppingRule.Textbook with { FirstCheck = 10 }</c>. A value out of range throws
/// <see cref="InvalidInputException"/>.
/// </summary>
public sealed record StoppingRule : ISweptProcedure
{
    internal const int MaxSetting = 1_000_000;

    private StoppingRule()
    {
    }

    /// <summary>
    /// Checks every observation from the second, and stops as soon as the half-width is small enough.
    /// </summary>
    public static StoppingRule Textbook { get; } = new();

    /// <summary>Checks from the tenth observation. A relative precision δ is tested as δ/(1+δ).</summary>
    public static StoppingRule LawKelton { get; } = new() { AdjustsRelative = true, FirstCheck = 10 };

    /// <summary>The <c>look-ahead</c> preset: checks from the third observation, and looks five checks ahead.</summary>
    public static StoppingRule LookingAhead { get; } = new() { FirstCheck = 3, LookAhead = 5 };

    /// <summary>Widens the half-width of a short or skewed sample, and never stops on constant data.</summary>
    public static StoppingRule Guarded { get; } = new() { AdjustsRelative = true, IsGuarded = true, FirstCheck = 20 };

    /// <summary>The number of observations at the first check; at least 2.</summary>
    public int FirstCheck { get; init => field = Setting(value, 2, "first-check"); } = 2;

    /// <summary>The number of observations from one check to the next.</summary>
    public int CheckEvery { get; init => field = Setting(value, 1, "check-every"); } = 1;

    /// <summary>How many checks must meet the condition, consecutive or not.</summary>
    public int TimesMet { get; init => field = Setting(value, 1, "times-met"); } = 1;

    /// <summary>
    /// L: a condition that is met at k observations must go on holding for ⌊L·max(k, 100)/100⌋ further checks.
    /// </summary>
    public int LookAhead { get; init => field = Setting(value, 0, "look-ahead"); }

    /// <summary>The number of consecutive outputs whose mean makes one observation.</summary>
    public int BatchSize { get; init => field = Setting(value, 1, "batch-size"); } = 1;

    /// <summary>Whether δ is a fraction of the mean.</summary>
    public bool Relative { get; init; }

    /// <summary>The interval whose coverage is scored.</summary>
    public IntervalKind Interval
    {
        get;
        init =>
            field = Enum.IsDefined(value) ? value : throw new InvalidInputException("interval is delta or halfwidth.");
    }

    /// <summary>Whether a relative δ enters the condition as δ/(1+δ), as Law and Kelton advise.</summary>
    internal bool AdjustsRelative { get; private init; }

    /// <summary>Whether the half-width is widened for short and skewed samples.</summary>
    internal bool IsGuarded { get; private init; }

    /// <summary>Whether the first check that meets the condition ends the run.</summary>
    internal bool StopsAtOnce => TimesMet == 1 && LookAhead == 0;

    /// <summary>Whether it also scores mean ± δ, so that a cell needs nothing of a path but where it stops.</summary>
    internal bool IsPlain => StopsAtOnce && Interval == IntervalKind.Delta;

    /// <summary>
    /// Every setting spelt out, and equal for rules that behave alike: the rule's part of a stored result's identity.
    /// <see cref="Parse"/> reads it.
    /// </summary>
    internal string Identity => RuleText.Full(Relative || IsGuarded ? this : this with { AdjustsRelative = false });

    string ISweptProcedure.Identity => Identity;

    long ISweptProcedure.EarliestStop => ConfirmedAt(FirstCheck + ((TimesMet - 1L) * CheckEvery));

    double ISweptProcedure.SecondsPerValue => 6e-8;

    /// <summary>
    /// Reads a preset's name with any adjustments, such as <c>textbook:first-check=10,relative=true</c>.
    /// </summary>
    /// <exception cref="InvalidInputException">The text names no rule.</exception>
    public static StoppingRule Parse(string text) => RuleText.Parse(text);

    /// <summary>The nearest preset and the settings that differ from it, as <see cref="Parse"/> reads them.</summary>
    public override string ToString() => RuleText.Short(this);

    IProcedureRun IProcedure.Start(RulePoint point) => new StudyRun(this, point);

    void ISweptProcedure.RequireSuits(Model model) => model.RequireTruth(quantile: null, Relative);

    double ISweptProcedure.Spread(Model model) =>
        PathLength.Deviation(model, BatchSize) / (Relative ? Math.Abs(model.Mean) : 1);

    double ISweptProcedure.TypicalLength(Model model, RulePoint point) => model.Measures is [_, _, ..] measures
        ? measures.Max(measure => PathLength.Guess(
            measure, this, new(Math.Min(1 - ((1 - point.Eta) / measures.Count), Require.HighestLevel), point.Delta)))
        : PathLength.Guess(model, this, point);

    internal bool IsCheck(long count) => count >= FirstCheck && (count - FirstCheck) % CheckEvery == 0;

    /// <summary>The count at which a run of met checks that began at <paramref name="start"/> is confirmed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long ConfirmedAt(long start) => start + (CheckEvery * (LookAhead * Math.Max(start, 100) / 100));

    /// <summary>What the half-width (over |mean|, if relative) must not exceed when δ is asked for.</summary>
    internal double Threshold(double delta) => Relative && AdjustsRelative ? delta / (1 + delta) : delta;

    /// <summary>The widest half-width, in the data's units, that meets δ at this estimate.</summary>
    internal double MaxHalfWidth(double delta, double estimate) =>
        Threshold(delta) * (Relative ? Math.Abs(estimate) : 1);

    /// <summary>
    /// The rule as it applies to one measure: relative if its precision is. A quantile always takes the guarded rule's
    /// threshold, since a relative precision is a share of the true value, which may be nearer to 0 than the estimate.
    /// </summary>
    internal StoppingRule For(Measure measure) =>
        (measure.Quantile is null ? this : Guarded) with { Relative = measure.Precision is { IsRelative: true } };

    private static int Setting(int value, int least, string name) => (int)Require.Whole(value, least, MaxSetting, name);
}
