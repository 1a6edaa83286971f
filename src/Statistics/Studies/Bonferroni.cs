namespace Sweep.Statistics;

/// <summary>
/// Intervals that miss with chances α₁, α₂, … all hold with a chance of at least 1 − Σα, however they are related.
/// </summary>
internal static class Bonferroni
{
    // Shares such as 0.02 and 0.03 add up to 1 − 0.95 only within rounding.
    private const double Rounding = 1e-15;

    /// <summary>Each measure's own level.</summary>
    public static double[] Levels(IReadOnlyList<Measure> measures, double confidence)
    {
        double alpha = 1 - Require.Level(confidence, "confidence");
        double given = measures.Sum(GivenShare);
        int others = measures.Count(measure => measure.Share is null);
        if (alpha - given < (others > 0 ? Rounding : -Rounding * measures.Count))
        {
            string remedy = others > 0 ? "Leave some of that for the other measures" : "Give no more than that";
            throw new InvalidInputException(FormattableString.Invariant(
                $"The shares add up to {given:G12}, and 1 − confidence is {alpha:G12}. {remedy}."));
        }

        double equalShare = (alpha - given) / others;
        return [.. measures.Select(measure => Require.Level(1 - (measure.Share ?? equalShare), "A measure's level"))];
    }

    private static double GivenShare(Measure measure) =>
        measure.Share is { } share ? Require.Level(share, $"'{Spelling.Quote(measure.Name)}': share") : 0;
}
