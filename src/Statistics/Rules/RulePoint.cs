namespace Sweep.Statistics;

/// <summary>What a rule is asked for: a confidence level η and a precision δ.</summary>
public sealed record RulePoint
{
    /// <summary>Makes a point with 0 &lt; η &lt; 1 and δ &gt; 0.</summary>
    /// <exception cref="InvalidInputException">Either is out of range.</exception>
    public RulePoint(double eta, double delta)
    {
        Eta = Require.Level(eta, "eta");
        Delta = Require.Positive(delta, "delta");
    }

    /// <summary>The nominal confidence level.</summary>
    public double Eta { get; }

    /// <summary>The half-width to reach: in the data's units, or as a fraction of the mean under a relative rule.</summary>
    public double Delta { get; }
}
