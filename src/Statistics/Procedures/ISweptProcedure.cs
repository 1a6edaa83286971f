namespace Sweep.Statistics;

/// <summary>
/// A procedure with what the engines, the store and the optimiser need to know of it. Every member has a default that
/// suits a mean at a level η and an absolute precision δ. <c>ToString</c> gives the text that
/// <see cref="ProcedureCatalogue"/> reads back.
/// </summary>
internal interface ISweptProcedure : IProcedure
{
    /// <summary>
    /// Its part of a stored cell's identity. It must change whenever a result would: put a version in it, and leave
    /// out a setting that was added later for as long as that has its default.
    /// </summary>
    string Identity => ToString()!;

    /// <summary>Whether δ is a fraction of the true value.</summary>
    bool Relative => false;

    /// <summary>The quantile that it estimates; null for the mean.</summary>
    double? Quantile => null;

    /// <summary>The model's outputs that make one unit of k.</summary>
    int BatchSize => 1;

    /// <summary>The least k at which it can stop.</summary>
    long EarliestStop => 2;

    /// <summary>The steps of k from one check to the next.</summary>
    int CheckEvery => 1;

    /// <summary>The largest k that a simulated run may reach, if its memory sets a limit.</summary>
    int MaxLength => int.MaxValue;

    /// <summary>
    /// The most cells that share one pass over the paths. Each has sixteen runs in memory at once, so a procedure that
    /// keeps its observations needs a small number.
    /// </summary>
    int CellsPerPass => 16;

    /// <summary>About how long a run takes over one value. Only the planning of work depends on it.</summary>
    double SecondsPerValue => 2e-8;

    /// <summary>About how long a run takes besides, however few values it has.</summary>
    double SecondsPerRun => 2e-7;

    /// <summary>
    /// Whether adding a constant to the data only adds it to the claim. Such a procedure is simulated on the outputs
    /// less their true mean, so that a large mean costs no digits.
    /// </summary>
    bool IgnoresLocation => false;

    /// <summary>The model whose paths its runs are given, if they make their observations from other draws.</summary>
    Model Source(Model model) => model;

    /// <summary>
    /// Begins a simulated run. One that makes its own observations, as of several scenarios, needs the model.
    /// </summary>
    IProcedureRun Start(Model model, RulePoint point) => Start(point);

    /// <summary>The σ, in the unit of δ, for which a fixed sample of n has a half-width of about zσ/√n.</summary>
    double Spread(Model model)
    {
        double deviation = model.LongRunDeviation;
        if (Quantile is { } p)
        {
            // The slope of the quantile function is one over the density. An atom makes it 0.
            double step = Math.Min(p, 1 - p) / 4;
            double slope = (model.Quantile(p + step) - model.Quantile(p - step)) / (2 * step);
            deviation *= slope > 0 ? Math.Sqrt(p * (1 - p)) * slope / model.StandardDeviation : 1;
        }

        return deviation / (Relative ? Math.Abs(model.Truth(Quantile)) : 1);
    }

    /// <summary>A rough guess at Ek*. Only the planning of work depends on it.</summary>
    double TypicalLength(Model model, RulePoint point) => point.HasEtaAndDelta
        ? EarliestStop + Math.Pow(PathLength.Z(point.Eta) * (Spread(model) / point.Delta), 2)
        : EarliestStop;

    /// <summary>
    /// How its <see cref="PointEstimate"/> is scored; null if it makes a claim that is true or false.
    /// </summary>
    Loss? LossAt(Model model, RulePoint point) => null;

    /// <summary>Fails unless it has a meaning on this model.</summary>
    void RequireSuits(Model model)
    {
        if (model.Measures.Count > 1)
            throw new InvalidInputException($"The rule {this} takes one measure, and {model} has several.");

        model.RequireTruth(Quantile, Relative);
    }

    /// <summary>Fails if its runs at this point cannot be simulated.</summary>
    void RequireFeasible(Model model, RulePoint point)
    {
    }

    /// <summary>A built-in procedure as it is, and a user's own with the defaults.</summary>
    static ISweptProcedure Of(IProcedure procedure) => procedure as ISweptProcedure ?? new Custom(procedure);

    private sealed class Custom(IProcedure procedure) : ISweptProcedure
    {
        public IReadOnlyList<string> Axes => procedure.Axes;

        public IProcedureRun Start(RulePoint point) => procedure.Start(point);

        // Its claims say what it needs of a model.
        public void RequireSuits(Model model)
        {
        }

        public override string? ToString() => procedure.ToString();
    }
}
