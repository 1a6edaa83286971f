namespace Sweep.Statistics;

/// <summary>
/// A random process whose true mean and quantiles are known, which stands in for a simulation's output. For a model of
/// your own, derive from <see cref="CustomModel"/>.
/// </summary>
public abstract class Model
{
    private readonly string _text;
    private Tuple<double, double>? _lastQuantile;

    private protected Model(string text) => _text = text;

    // A parameter that is null stays out of the text, so adding one leaves the identity of stored cells as it was.
    private protected Model(string name, params (string Key, double? Value)[] parameters)
        : this($"{name}:" + string.Join(
            ',', from p in parameters where p.Value is not null select $"{p.Key}={NumberText.Exact(p.Value!.Value)}"))
    {
    }

    /// <summary>The true mean, which an interval should cover.</summary>
    public abstract double Mean { get; }

    /// <summary>The standard deviation of one output.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>The root of the variance parameter, lim n·Var(mean of n outputs). Correlation moves it.</summary>
    internal virtual double LongRunDeviation => StandardDeviation;

    /// <summary>The model of each value of an observation. Most have one value, and are their own.</summary>
    internal virtual IReadOnlyList<Model> Measures => field ??= [this];

    /// <summary>The user's values that it draws from, which are stored beside its cells; null if it has none.</summary>
    internal virtual double[]? Sample => null;

    /// <summary>Whether one observation is known to say nothing of the next.</summary>
    internal virtual bool IsIndependent => true;

    /// <summary>About how long one value takes to draw. Only the planning of work depends on it.</summary>
    internal virtual double SecondsPerDraw => 1.2e-9;

    /// <summary>The most paths that the kernel follows at once. No result depends on it.</summary>
    internal virtual int MaxOpenPaths => 2048;

    /// <summary>Whether outputs can tie, which makes coverage a sawtooth in δ.</summary>
    internal virtual bool IsDiscrete => false;

    /// <summary>
    /// An output is <see cref="Mean"/> + <see cref="DrawUnit"/>·(draw − <see cref="DrawMean"/>). Draws are floats of
    /// modest size, so a model's location and scale cost no precision.
    /// </summary>
    internal virtual double DrawUnit => StandardDeviation;

    /// <summary>The true mean of the sampler's draws.</summary>
    internal virtual double DrawMean => 0;

    /// <summary>
    /// Reads a model such as <c>exponential</c> or <c>ar1:rho=0.5</c>. A bare name takes the defaults.
    /// </summary>
    /// <exception cref="InvalidInputException">The text names no model, or a parameter is out of range.</exception>
    public static Model Parse(string text) => ModelCatalogue.Parse(text);

    /// <summary>Independent draws, with replacement, from the given values.</summary>
    /// <exception cref="InvalidInputException">The values are not 2 to a million finite numbers that vary.</exception>
    public static Model Empirical(IEnumerable<double> values) => new EmpiricalModel([.. values]);

    /// <summary>
    /// The true p-quantile in the steady state: the least value that an output is at or below with a chance of p or
    /// more.
    /// </summary>
    /// <param name="p">A chance above 0 and below 1.</param>
    /// <exception cref="InvalidInputException">The model does not know its quantiles.</exception>
    public virtual double Quantile(double p) =>
        throw new InvalidInputException($"The true quantiles of {this} are not known. Override {nameof(Quantile)}.");

    /// <summary>The name with every parameter. Equal models have equal text.</summary>
    public sealed override string ToString() => _text;

    internal abstract Sampler NewSampler<T>(long seed, PathTable paths)
        where T : struct, ILanes<T>;

    /// <summary>The true value of this quantile, or of the mean if it is null.</summary>
    internal double Truth(double? quantile)
    {
        if (quantile is not { } p)
            return Mean;

        // Every path asks for the same one.
        if (_lastQuantile is not { } known || known.Item1 != p)
            _lastQuantile = known = new(p, Quantile(Require.Level(p, "quantile")));

        return known.Item2;
    }

    /// <summary>Fails unless each measure's true value is known and, for a relative precision, is not 0.</summary>
    internal void RequireTruth(double? quantile, bool relative)
    {
        if (Measures.Any(measure => measure.Truth(quantile) == 0) && relative)
        {
            throw new InvalidInputException(
                $"Relative precision is undefined for {this}, "
                + $"whose true {(quantile is null ? "mean" : "quantile")} is 0. "
                + "Give the model a mean, as in normal:mean=10, or use absolute precision.");
        }
    }

    /// <summary>Guards a scale parameter, leaving room for its products to stay finite.</summary>
    private protected static double Scale(double value, string name) =>
        Require.Between(Require.Positive(value, name), 1e-300, 1e300, name);
}
