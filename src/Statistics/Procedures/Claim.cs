namespace Sweep.Statistics;

/// <summary>
/// What a procedure says of a model when it stops. Coverage is the share of runs whose claim is true.
/// </summary>
public abstract class Claim
{
    // Discrete data can land exactly on an interval's end. That counts as covered, whichever way it was rounded.
    private const double Rounding = 1e-12;

    /// <summary>The true mean, or else the true <paramref name="quantile"/>, lies in this closed interval.</summary>
    public static Claim Between(double low, double high, double? quantile = null) => new Interval(low, high, quantile);

    /// <summary>
    /// The estimate is within the precision of the true mean, or else of the true <paramref name="quantile"/>. A
    /// relative precision is a fraction of the true value.
    /// </summary>
    public static Claim Within(double estimate, Precision precision, double? quantile = null)
    {
        ArgumentNullException.ThrowIfNull(precision);
        return new Precise(estimate, precision, quantile);
    }

    /// <summary>All these claims are true: the first of the model's first measure, and so on.</summary>
    public static Claim All(IEnumerable<Claim> claims) => new Joint([.. claims]);

    /// <summary>Whether the claim holds for this model.</summary>
    public abstract bool IsTrueOf(Model model);

    private sealed class Interval(double low, double high, double? quantile) : Claim
    {
        public override bool IsTrueOf(Model model)
        {
            double truth = model.Truth(quantile), slack = Rounding * Math.Abs(truth);
            return low - slack <= truth && truth <= high + slack;
        }
    }

    private sealed class Precise(double estimate, Precision precision, double? quantile) : Claim
    {
        public override bool IsTrueOf(Model model)
        {
            double truth = model.Truth(quantile);
            double reach = precision.InUnits(truth);
            return Math.Abs(estimate - truth) <= reach + (Rounding * Math.Min(reach + Math.Abs(truth), 1e6 * reach));
        }
    }

    private sealed class Joint(Claim[] claims) : Claim
    {
        public override bool IsTrueOf(Model model) => claims.Length == model.Measures.Count
            ? claims.Zip(model.Measures).All(pair => pair.First.IsTrueOf(pair.Second))
            : throw new InvalidInputException(
                $"There are {claims.Length} claims for the {model.Measures.Count} measures of {model}. "
                + "Give one for each.");
    }
}

/// <summary>
/// An estimate of the mean with no interval. It is scored by its <see cref="Loss"/>, and has no coverage.
/// </summary>
internal sealed class PointEstimate(double value) : Claim
{
    public double Value => value;

    public override bool IsTrueOf(Model model) => false;
}
