namespace Sweep.Statistics;

/// <summary>A stationary process with a known mean, which stands in for a simulation's output.</summary>
public abstract class Model
{
    private readonly string _text;

    private protected Model(string text) => _text = text;

    private protected Model(string name, params (string Key, double Value)[] parameters)
        : this($"{name}:{string.Join(',', parameters.Select(p => $"{p.Key}={NumberText.Exact(p.Value)}"))}")
    {
    }

    /// <summary>The true mean, which an interval should cover.</summary>
    public abstract double Mean { get; }

    /// <summary>The standard deviation of one output.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>The root of the variance parameter, lim n·Var(mean of n outputs). Correlation moves it.</summary>
    internal virtual double LongRunDeviation => StandardDeviation;

    /// <summary>Whether outputs can tie, which makes coverage a sawtooth in δ.</summary>
    internal virtual bool IsDiscrete => false;

    /// <summary>
    /// An output is <see cref="Mean"/> + <see cref="DrawUnit"/>·(draw − <see cref="DrawMean"/>). Draws are floats of
    /// modest size, so a model's location and scale cost no precision.
    /// </summary>
    internal virtual double DrawUnit => StandardDeviation;

    /// <summary>The true mean of the sampler's draws.</summary>
    internal virtual double DrawMean => 0;

    /// <summary>Reads a model such as <c>exponential</c> or <c>ar1:rho=0.5</c>. A bare name takes the defaults.</summary>
    /// <exception cref="InvalidInputException">The text names no model, or a parameter is out of range.</exception>
    public static Model Parse(string text) => ModelCatalogue.Parse(text);

    /// <summary>Independent draws, with replacement, from the given values.</summary>
    /// <exception cref="InvalidInputException">The values are not 2 to a million finite numbers that vary.</exception>
    public static Model Empirical(IEnumerable<double> values) => new EmpiricalModel([.. values]);

    /// <summary>The name with every parameter. Equal models have equal text.</summary>
    public sealed override string ToString() => _text;

    internal abstract Sampler NewSampler<T>(long seed)
        where T : struct, ILanes<T>;

    /// <summary>Fails unless the rule has a meaning on this model.</summary>
    internal void RequireSuits(StoppingRule rule)
    {
        if (rule.Relative && Mean == 0)
        {
            throw new InvalidInputException(
                $"Relative precision is undefined for {this}, whose true mean is 0. "
                + "Give the model a mean, as in normal:mean=10, or use absolute precision.");
        }
    }

    /// <summary>Guards a scale parameter, leaving room for its products to stay finite.</summary>
    private protected static double Scale(double value, string name) =>
        Require.Between(Require.Positive(value, name), 1e-300, 1e300, name);
}
