namespace Sweep.Statistics;

/// <summary>What one pass over a range of replications is to judge.</summary>
/// <param name="Model">The source of the paths.</param>
/// <param name="Rule">The rule that is applied to each.</param>
/// <param name="Points">The cells that share the paths.</param>
/// <param name="Budget">The seed and the cap on observations.</param>
/// <param name="OnStop">Told each stopping time, if given.</param>
internal sealed record PassPlan(
    Model Model,
    StoppingRule Rule,
    IReadOnlyList<RulePoint> Points,
    SimulationBudget Budget,
    Action<long>? OnStop = null)
{
    /// <summary>The size, in the model's units, of 1 in an observation: the sum of a batch of draws.</summary>
    public double Unit { get; } = Model.DrawUnit / Rule.BatchSize;

    /// <summary>The true mean of an observation.</summary>
    public double Centre { get; } = Model.DrawMean * Rule.BatchSize;

    /// <summary>The model's own mean in those units, which a relative rule measures against.</summary>
    public double TrueMean => Math.Clamp(Model.Mean / Unit, -1e100, 1e100);

    /// <summary>What a relative rule measures the sample mean in, so that its square fits a float.</summary>
    public double MeanUnit => Math.Max(1, Math.Abs(TrueMean));

    /// <summary>Allows for the rounding of <see cref="Centre"/> when a mean is on an interval's end.</summary>
    public double Tie => 1e-12 * Math.Abs(Centre);

    /// <summary>Whether the rule is plain and only tallies are wanted.</summary>
    public bool IsPlain => Rule.IsPlain && OnStop is null;
}
