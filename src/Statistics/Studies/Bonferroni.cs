using System.Globalization;

namespace Sweep.Statistics;

/// <summary>Intervals that miss with chances α₁, α₂, … all hold with a chance of at least 1 − Σα, however they are related.</summary>
internal static class Bonferroni
{
    // Shares such as 0.02 and 0.03 add up to 1 − 0.95 only within rounding.
    private const double Rounding = 1e-15;

    /// <summary>Each measure's own level.</summary>
    public static double[] Levels(IReadOnlyList<Measure> measures, double confidence)
    {
        double alpha = 1 - Require.Level(confidence, "confidence");
        double given = measures.Sum(measure => measure.Share is { } share ? Require.Level(share, $"The share of '{Spelling.Quote(measure.Name)}',") : 0);
        int others = measures.Count(measure => measure.Share is null);
        if (alpha - given < (others > 0 ? Rounding : -Rounding * measures.Count))
        {
            throw new InvalidInputException(string.Create(
                CultureInfo.InvariantCulture,
                $"The shares add up to {given:G12}, and 1 − confidence is {alpha:G12}. Give shares that add up to {(others > 0 ? "less than that, leaving some for the other measures" : "no more than that")}."));
        }

        return [.. measures.Select(measure => Require.Level(1 - (measure.Share ?? ((alpha - given) / others)), "A measure's level"))];
    }
}
