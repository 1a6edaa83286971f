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

    /// <summary>Reads a model such as <c>exponential</c> or <c>ar1:rho=0.5</c>. A bare name takes the defaults.</summary>
    /// <exception cref="InvalidInputException">The text names no model, or a parameter is out of range.</exception>
    public static Model Parse(string text) => ModelCatalogue.Parse(text);

    /// <summary>The name with every parameter. Equal models have equal text.</summary>
    public sealed override string ToString() => _text;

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
}
