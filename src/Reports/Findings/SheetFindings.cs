using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>
/// What one pass over a sheet's cells finds. It keeps a bounded sample of them, however large the sheet.
/// </summary>
internal sealed class SheetFindings
{
    private const int MaxMarkers = 19;

    private static readonly double[] CustomaryLevels = [0.8, 0.9, 0.95, 0.99];

    private readonly Promise _promise;
    private readonly double[]? _chosenDeltas;
    private readonly HashSet<double> _keptEtas;
    private readonly HashSet<double> _keptDeltas;
    private readonly Dictionary<(double Eta, double Delta), Outcome> _kept = [];
    private readonly Dictionary<double, Outcome> _lowest = [];

    /// <param name="sheet">The sheet.</param>
    /// <param name="model">The model's text as the user would know it.</param>
    /// <param name="choice">Where to look closely.</param>
    /// <param name="index">The sheet's place in its sweep.</param>
    /// <param name="promise">Judges its cells among those of the whole sweep.</param>
    /// <param name="inDetail">Whether it will have figures of its own.</param>
    public SheetFindings(Sheet sheet, string model, ReportChoice choice, int index, Promise promise, bool inDetail)
    {
        InDetail = inDetail;
        (Sheet, ModelText, Index, Sigma, _promise) = (sheet, model, index, choice.Sigmas?[index], promise);
        RuleName = Names.Of($"{Rule}");
        ChosenEta = Nearest(sheet.Etas, choice.Eta ?? ReportChoice.DefaultEta);
        _chosenDeltas =
            choice.Deltas?.Select(delta => Nearest(sheet.Deltas, delta * (Sigma ?? 1))).Distinct().ToArray();
        CostDelta = _chosenDeltas?[0] ?? sheet.Deltas.Order().ElementAt(sheet.Deltas.Length / 4);
        Levels = [.. CustomaryLevels.Intersect(sheet.Etas).Union([ChosenEta]).Order()];
        _keptEtas = InDetail || sheet.Deltas.Length == 1
            ? [.. GridAxis.Thin(sheet.Etas, SheetContours.MaxAxisLength), .. Levels]
            : [ChosenEta];
        _keptDeltas = [.. GridAxis.Thin(sheet.Deltas, SheetContours.MaxAxisLength), .. _chosenDeltas ?? []];
    }

    public Sheet Sheet { get; }

    /// <summary>The sheet's place in its sweep, from 0.</summary>
    public int Index { get; }

    public ISweptProcedure Rule => Sheet.Case.Procedure;

    /// <summary>Whether a sample of the whole grid is kept, and not only of the chosen level.</summary>
    public bool InDetail { get; }

    /// <summary>The δ that stands for one σ, if the user gave δ in that unit.</summary>
    public double? Sigma { get; }

    /// <summary>
    /// The δ at which the costs of rules are compared: the first chosen one, or the grid's lower quartile.
    /// </summary>
    public double CostDelta { get; }

    /// <summary>The model as the user would type it.</summary>
    public string ModelText { get; }

    public string ModelName => Names.Of(ModelText);

    public string RuleName { get; }

    public string Subject => Names.Subject($"{Rule}", ModelText) + (Provisional.Cells > 0 ? " (provisional)" : "");

    public bool IsExact => Sheet.Case.IsExact;

    public double ChosenEta { get; }

    /// <summary>The customary levels that are on the grid, and the chosen one.</summary>
    public double[] Levels { get; }

    public IEnumerable<double> ChosenDeltas =>
        _chosenDeltas ?? [Row(ChosenEta).MinBy(cell => cell.Outcome?.Coverage.Value ?? double.PositiveInfinity).At];

    /// <summary>The cell of the highest <see cref="Outcome.Severity"/>; null if no cell has an answer.</summary>
    public Outcome? Worst { get; private set; }

    public long Answered { get; private set; }

    /// <summary>
    /// The unfinished cells that count with their paths so far, and the largest error of their coverages.
    /// </summary>
    public (long Cells, double MaxError) Provisional { get; private set; }

    public long Capped { get; private set; }

    public long Failed { get; private set; }

    public string? FirstFailure { get; private set; }

    /// <summary>The largest standard error or numerical bound of a coverage.</summary>
    public double LargestError { get; private set; }

    public void Add(SheetCell cell)
    {
        FirstFailure ??= cell.Failure;
        Failed += cell.Failure is null ? 0 : 1;
        Capped += cell.Performance is { Capped: > 0 } ? 1 : 0;
        if ((cell.Performance ?? cell.Provisional) is not { Capped: 0 } performance)
            return;

        (double eta, double delta) = (cell.Point.Eta, cell.Point.Delta);
        Outcome outcome = new(eta, delta, performance) { Kept = _promise.Judge(eta, performance) };
        if (cell.Performance is null)
            Provisional = (Provisional.Cells + 1, Math.Max(Provisional.MaxError, performance.Coverage.Error));
        else
            Answered++;

        LargestError = Math.Max(LargestError, outcome.Coverage.Error);
        Worst = Worst?.Severity.CompareTo(outcome.Severity) >= 0 ? Worst : outcome;
        bool atLevel = Levels.Contains(eta);
        if (atLevel && !(LowestAt(eta)?.Shortfall >= outcome.Shortfall))
            _lowest[eta] = outcome;
        if ((atLevel && delta == CostDelta) || (_keptEtas.Contains(eta) && _keptDeltas.Contains(delta)))
            _kept[(eta, delta)] = outcome;
    }

    /// <summary>The cell with the lowest coverage at one of the <see cref="Levels"/>.</summary>
    public Outcome? LowestAt(double level) => _lowest.GetValueOrDefault(level);

    public Outcome? At(double eta, double delta) => _kept.GetValueOrDefault((eta, delta));

    /// <summary>The kept cells at one η, by ascending δ.</summary>
    public (double At, Outcome? Outcome)[] Row(double eta) =>
        [.. _keptDeltas.Order().Select(delta => (delta, At(eta, delta)))];

    /// <summary>The kept cells at one δ, by ascending η.</summary>
    public (double At, Outcome? Outcome)[] Column(double delta) =>
        [.. _keptEtas.Order().Select(eta => (eta, At(eta, delta)))];

    /// <summary>The few levels at one δ, among those with an answer, that a figure marks with a point.</summary>
    public double[] MarkedEtas(double delta) =>
        GridAxis.Thin(Column(delta).Where(cell => cell.Outcome is not null).Select(cell => cell.At), MaxMarkers);

    private static double Nearest(double[] axis, double value) => axis.MinBy(line => Math.Abs(line - value));
}
