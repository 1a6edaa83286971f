namespace Sweep.Statistics;

/// <summary>
/// How easily independent runs could give the same value twice. The values that a measure can take lie some step apart.
/// If nearly all the steps around a value are unvisited, a second visit to that value is unlikely.
/// </summary>
/// <remarks>
/// The step is the widest that anything suggests: the value's last digit, its being a simple fraction, or a spacing
/// that all the values share. So a count stays coarse when it is scaled, averaged or printed with many digits.
/// </remarks>
internal static class TieChance
{
    private const int Digits = 12;
    private const int Neighbours = 3;

    // Values that passed through single precision are exact only to this share of their size.
    private const double SinglePrecision = 1.2e-7;

    /// <summary>For each distinct value, the share of the steps around it that were visited.</summary>
    public static Dictionary<double, double> Of(IEnumerable<double> values)
    {
        double[] all = [.. values.Where(double.IsFinite).Distinct()];
        double[] sorted = [.. all.Select(Rounded).Distinct().Order()];
        if (sorted.Length < 3)
            return [];

        double[] gaps = Gaps(sorted);
        double lastDigit = sorted.Where(value => value != 0).Min(LastDigit);
        double error = Math.Max(lastDigit, SinglePrecision * Math.Abs(sorted[sorted.Length / 2]));
        if (ChangeSmoothly(gaps) || Recur(gaps, error) || IsFunctionOfCount(sorted, error))
            return [];

        double sharedStep = Math.Max(WholeStep(gaps, lastDigit), ApproximateStep(gaps, error));
        return all.ToDictionary(value => value, value =>
        {
            // The denser side counts, since a value may lie at the edge of a tight cluster.
            int at = Array.BinarySearch(sorted, Rounded(value));
            double spacing = Math.Min(Spacing(sorted, at, at - Neighbours), Spacing(sorted, at, at + Neighbours));
            double step = Math.Max(sharedStep, Math.Max(LastDigit(value), FractionStep(value, lastDigit)));
            return value == 0 ? 1 : Math.Min(1, step / spacing);
        });
    }

    /// <summary>Whether the value has so many significant digits, and is not a simple fraction such as 2/3.</summary>
    public static bool IsDetailed(double value, int digits) =>
        double.IsFinite(value) && DecimalDigits.Of(value, Digits).Count >= digits
        && FractionStep(value, LastDigit(value)) == 0;

    // The mean gap from one value toward another, which may lie past the end.
    private static double Spacing(double[] sorted, int from, int toward)
    {
        int to = Math.Clamp(toward, 0, sorted.Length - 1);
        return to == from ? double.PositiveInfinity : (sorted[to] - sorted[from]) / (to - from);
    }

    private static double[] Gaps(double[] sorted) => [.. sorted.Skip(1).Zip(sorted, (above, below) => above - below)];

    // Rounding merges 0.3 with 0.1 + 0.2.
    private static double Rounded(double value) => NumberRange.Round(value, $"E{Digits - 1}");

    private static double LastDigit(double value) => DecimalDigits.Of(value, Digits).LastPlace;

    // 1/q if the value is p/q, by continued fractions, with a q so small that few numbers come as close by chance.
    private static double FractionStep(double value, double lastDigit)
    {
        double size = Math.Abs(value);
        double error = Math.Max(Math.Max(lastDigit, LastDigit(value)) / 2, SinglePrecision * size);
        (double q, double before, double rest) = (1, 0, size - Math.Floor(size));
        while (q * q * error < 0.05)
        {
            if (Math.Abs(size - (Math.Round(size * q) / q)) <= error)
                return 1 / q;

            double term = Math.Floor(1 / rest);
            (q, before, rest) = ((term * q) + before, q, (1 / rest) - term);
        }

        return 0;
    }

    // Neighbouring gaps are alike in a function of a count, such as its root. In continuous data one in four pairs is.
    private static bool ChangeSmoothly(double[] gaps)
    {
        int alike = gaps.Skip(1).Zip(gaps).Count(pair => pair.First / pair.Second is > 0.7 and < 1 / 0.7);
        return alike >= 0.6 * (gaps.Length - 1);
    }

    // Whether the values are the reciprocals, roots or logarithms of evenly spaced numbers, as a rate may be.
    private static bool IsFunctionOfCount(double[] sorted, double error)
    {
        Func<double, double>[] inverses = [x => 1 / x, x => x * x, Math.Exp];
        return inverses.Any(inverse =>
        {
            double[] counts = [.. sorted.Select(inverse).Where(double.IsFinite).Order()];
            double slack = sorted
                .Select(x => Math.Abs(inverse(x + error) - inverse(x))).Where(double.IsFinite).DefaultIfEmpty().Max();
            return counts.Length > 2 && slack > 0 && ApproximateStep(Gaps(counts), slack) > 0;
        });
    }

    // The same gaps come again and again in a sum of a few prices times small counts.
    private static bool Recur(double[] gaps, double error)
    {
        double[] sorted = [.. gaps.Order()];
        int twins = sorted.Skip(1).Zip(sorted).Count(pair => pair.First - pair.Second <= 2 * error);
        double byChance = 2.5 * error * gaps.Length * gaps.Length / sorted[sorted.Length / 2];
        return twins > (0.1 * gaps.Length) + (3 * byChance);
    }

    // The greatest common divisor of the gaps, as for values that are rounded to 0.25 or to 50.
    private static double WholeStep(double[] gaps, double lastDigit)
    {
        double divisor = 0;
        foreach (double gap in gaps)
        {
            for (double rest = Math.Round(gap / lastDigit); rest > 0 && double.IsFinite(rest);)
                (divisor, rest) = (rest, divisor % rest);
        }

        return divisor * lastDigit;
    }

    // A step of which the smallest gaps are all multiples, to within the rounding: a count times any constant.
    private static double ApproximateStep(double[] gaps, double error)
    {
        double[] smallest = [.. gaps.Order().Take(12)];
        for (int parts = 1; parts <= 4; parts++)
        {
            double step = smallest[0] / parts;
            bool IsMultiple(double gap) =>
                Math.Abs(Math.IEEERemainder(gap, step)) <= Math.Min(step / 8, error * (1 + (gap / smallest[0])));
            if (step >= 10 * error && smallest.All(IsMultiple))
                return step;
        }

        return 0;
    }
}
