namespace Sweep.Statistics;

/// <summary>
/// One model under one procedure, with the engine that computes its cells. It is all of a cell's identity but its
/// point.
/// </summary>
/// <param name="Model">The data.</param>
/// <param name="Procedure">What is applied to them.</param>
/// <param name="Budget">How much to simulate; null if the cells are exact.</param>
internal sealed record SweepCase(Model Model, ISweptProcedure Procedure, SimulationBudget? Budget)
{
    /// <summary>The paths that move in step. A block of paths is a multiple of this, but for the last.</summary>
    public const int MinBlockSize = Sampler.Lanes;

    private const int ExactCellsPerTile = 1024;
    private const double MaxBlockSeconds = 20;

    // An exact result is worth this wait even where simulation would be quicker.
    private const double ExactWorthSeconds = 60;

    public bool IsExact => Budget is null;

    /// <summary>
    /// Whether its cells are exact by counting 0/1 paths, which can take longer than simulating them.
    /// </summary>
    public bool IsCounted => IsExact && Model is BernoulliModel;

    /// <summary>Whether its cells hold a risk, in place of a coverage.</summary>
    public bool HasRisk => Procedure.LossAt(Model, Point(0.5, 1)) is not null;

    /// <summary>Whether its grids are over η and δ, and so have contours and levels to find.</summary>
    public bool HasEtaAndDelta => Procedure.Axes.SequenceEqual(RulePoint.EtaAndDelta);

    /// <summary>Whether an exact engine covers the model and the procedure, be this case exact or not.</summary>
    public bool CanBeExact => Procedure is StoppingRule rule && ExactEngine.Applies(Model, rule);

    /// <summary>The most cells that are scheduled together, and that share their paths if they are simulated.</summary>
    public int CellsPerTile => IsExact ? ExactCellsPerTile : MonteCarlo.CellsPerPass(Model, Procedure);

    private StoppingRule ExactRule => Procedure as StoppingRule ?? throw ExactEngine.DoesNotApply(Model, Procedure);

    /// <summary>The case, once it is known that its parts go together.</summary>
    /// <param name="model">The data.</param>
    /// <param name="procedure">What is applied to them.</param>
    /// <param name="exact">Whether it must be exact or simulated; null for exact wherever that is possible.</param>
    /// <param name="budget">How much to simulate, if it is simulated.</param>
    public static SweepCase Choose(Model model, ISweptProcedure procedure, bool? exact, SimulationBudget budget)
    {
        procedure.RequireSuits(model);
        SweepCase simulated = new(model, procedure, budget);
        if (simulated.HasRisk && budget.Replications is null)
        {
            throw new InvalidInputException(
                "A risk is simulated for a number of replications, not to a standard error.");
        }

        return !(exact ?? simulated.CanBeExact) ? simulated
            : simulated.CanBeExact ? simulated with { Budget = null }
            : throw ExactEngine.DoesNotApply(model, procedure);
    }

    /// <summary>This case, or the simulated one where counting paths would be refused or take much longer.</summary>
    /// <param name="fallback">How much to simulate then; null if the method was the user's choice.</param>
    /// <param name="seconds">Refuses the work that is to be done with a case, or says how long it takes.</param>
    public SweepCase OrSimulated(SimulationBudget? fallback, Func<SweepCase, double> seconds)
    {
        if (!IsCounted || fallback is null)
            return this;

        SweepCase simulated = this with { Budget = fallback };
        double exact = SecondsOrInfinity(this);
        return exact <= ExactWorthSeconds || exact < SecondsOrInfinity(simulated) ? this : simulated;

        double SecondsOrInfinity(SweepCase sweepCase)
        {
            try
            {
                return seconds(sweepCase);
            }
            catch (InvalidInputException)
            {
                // Whatever is wrong with the case that is chosen is reported when its work is reviewed.
                return double.PositiveInfinity;
            }
        }
    }

    /// <summary>
    /// The point in a row and a column of a grid. A grid on one axis has a single row, whose value is unused.
    /// </summary>
    public RulePoint Point(double row, double column) =>
        Procedure.Axes.Count == 1 ? new(Procedure.Axes, column) : new(Procedure.Axes, row, column);

    /// <summary>Refuses a point that is too dear to compute.</summary>
    public void RequireFeasible(RulePoint point)
    {
        if (IsExact)
        {
            ExactEngine.RequireFeasible(Model, ExactRule, point);
            return;
        }

        Procedure.RequireSuits(Model);
        Procedure.RequireFeasible(Model, point);
        if (EstimateSeconds([point], MinBlockSize) > MaxBlockSeconds)
        {
            throw new InvalidInputException(
                $"A single path of {Model} under {Procedure} at {point.ColumnAxis} {NumberText.Exact(point.Column)} "
                + $"is too long to simulate. Give a larger {point.ColumnAxis}, a smaller batch size or a lower cap on "
                + "observations.");
        }
    }

    /// <summary>About how long one thread takes over these cells together, on so many paths or else on all.</summary>
    public double EstimateSeconds(IReadOnlyList<RulePoint> points, long? replications = null) => Budget is null
        ? points.Sum(point => ExactEngine.EstimateSeconds(Model, ExactRule, point))
        : MonteCarlo.EstimateSeconds(Model, Procedure, points, Budget, replications ?? Budget.Ceiling);

    /// <summary>The most paths that one block may have, so that no block holds a thread for long.</summary>
    public long MaxBlockSize(IReadOnlyList<RulePoint> points) =>
        MinBlockSize * (long)Math.Clamp(MaxBlockSeconds / EstimateSeconds(points, MinBlockSize), 1, Budget!.Ceiling);

    /// <summary>Computes the cells on the calling thread.</summary>
    public RulePerformance[] Evaluate(IReadOnlyList<RulePoint> points, CancellationToken cancellation = default) =>
        Budget is null
            ? [.. points.Select(point => ExactEngine.Evaluate(Model, ExactRule, point, cancellation))]
            : [.. points.Chunk(CellsPerTile).SelectMany(
                pass => pass.Zip(MonteCarlo.Spend(Model, Procedure, pass, Budget, null, cancellation), Performance))];

    /// <summary>The tally of each cell over paths [first, first + count).</summary>
    public Tally[] Simulate(IReadOnlyList<RulePoint> points, long first, long count, CancellationToken cancellation) =>
        MonteCarlo.Run(Model, Procedure, points, Budget!, first, count, cancellation);

    /// <summary>What a tally of two paths or more says of its cell.</summary>
    public RulePerformance Performance(RulePoint point, Tally tally) =>
        tally.ToPerformance(Procedure.LossAt(Model, point));

    /// <summary>The distribution of k* in one cell.</summary>
    public IReadOnlyList<StoppingTime> StoppingTimes(RulePoint point, CancellationToken cancellation) => Budget is null
        ? ExactEngine.StoppingTimes(Model, ExactRule, point, cancellation)
        : MonteCarlo.StoppingTimesOf(Model, Procedure, point, Budget, cancellation);
}
