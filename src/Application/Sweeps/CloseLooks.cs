using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Application;

/// <summary>
/// Computes what a report's close look needs and the store does not hold: stopping times, and the other engine's
/// results to set beside a sheet's own. Each part is sized by the engines' estimates of their work, never by the clock,
/// so a report comes out the same every time.
/// </summary>
internal sealed class CloseLooks(SheetFindings sheet, CancellationToken cancellation)
{
    private const double SecondsEach = 0.5;
    private const long MaxPaths = 100_000;
    private const long MinPaths = 500;

    private readonly SweepCase _case = sheet.Sheet.Case;

    /// <summary>One for each of the sheet's chosen δ.</summary>
    public CloseLook[] Compute() =>
        [.. sheet.ChosenDeltas.Select(delta => StoppingTimes(new(delta) { OtherEngine = OtherEngine(delta) }))];

    /// <summary>The look with the stopping times at its δ and the sheet's chosen level.</summary>
    public CloseLook StoppingTimes(CloseLook look)
    {
        double delta = look.Delta;
        if (sheet.At(sheet.ChosenEta, delta) is null)
            return look;

        RulePoint point = new(sheet.ChosenEta, delta);
        SweepCase? simulated = Simulated([point]);
        return look with
        {
            ExactTimes = Exact([point])?.StoppingTimes(point, cancellation) ?? [],
            SimulatedTimes = simulated?.StoppingTimes(point, cancellation) ?? [],
            Paths = simulated?.Budget!.Ceiling ?? 0,
        };
    }

    private Outcome[] OtherEngine(double delta)
    {
        double[] marked = sheet.MarkedEtas(delta);
        IEnumerable<double> etas = _case.IsExact ? marked : sheet.Column(delta).Select(cell => cell.At);
        RulePoint[] points = [.. etas.Select(eta => new RulePoint(eta, delta))];
        return marked.Length > 1 && (_case.IsExact ? Simulated(points) : Exact(points)) is { } other
            ? [.. other.Evaluate(points, cancellation).Select((result, i) => new Outcome(points[i].Eta, delta, result))
                .Where(outcome => outcome.Performance.Capped == 0)]
            : [];
    }

    // Null if no exact engine applies, or it would take too long.
    private SweepCase? Exact(RulePoint[] points)
    {
        SweepCase exact = _case with { Budget = null };
        try
        {
            Array.ForEach(points, exact.RequireFeasible);
            return exact.EstimateSeconds(points) <= 4 * SecondsEach ? exact : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    // Null if too few paths can be afforded.
    private SweepCase? Simulated(RulePoint[] points)
    {
        SimulationBudget basis = _case.Budget ?? SimulationBudget.OfReplications(MaxPaths);
        double affordable = SecondsEach * MinPaths / (_case with { Budget = basis }).EstimateSeconds(points, MinPaths);
        long paths = Math.Min((long)Math.Min(affordable, MaxPaths) / MinPaths * MinPaths, basis.Ceiling);
        return affordable < MinPaths
            ? null
            : _case with { Budget = basis.WithSize(SimulationBudget.OfReplications(paths)) };
    }
}
