using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>The figures and the table of one model under one rule.</summary>
/// <param name="detail">What they are drawn from.</param>
/// <param name="prefix">Sets its files' names apart from those of other sheets.</param>
internal sealed class SheetSection(SheetDetail detail, string prefix)
{
    private const string Teeth =
        " On discrete data coverage moves in jumps, so between cells it can be lower than is shown.";

    private readonly SheetFindings _sheet = detail.Findings;
    private readonly List<string> _leftOut = [];

    public void AddTo(ReportPage page)
    {
        // Among several sheets of one row each, the comparison has shown the cost already.
        bool compared = prefix.Length > 0 && _sheet.Sheet.Etas.Length == 1;
        page.Figures(
        [
            .. SheetMap.Figures(_sheet, detail.Contours, prefix),
            .. detail.CloseLooks.SelectMany(Figures),
            .. AlongDelta().Take(compared ? 1 : 2),
        ]);
        if (_leftOut.Count > 0)
        {
            page.Paragraph($"Left out, since they would take too long to compute: {string.Join("; ", _leftOut)}. "
                + "A larger --report-delta is quicker.");
        }

        IEnumerable<Outcome> lowest = _sheet.Levels.Select(_sheet.LowestAt).Append(_sheet.Worst).OfType<Outcome>();
        string choice = _sheet.Sheet.Deltas.Length > 1 ? "For each level, the δ at which coverage is lowest. " : "";
        page.Table(
            ["η", "δ", "Coverage", "Points short", "Ek*", "SD of k*", "Outputs"],
            lowest.Distinct().OrderBy(cell => cell.Eta).Select(cell => (string[])
            [
                Readable.Level(cell.Eta), Readable.Number(cell.Delta), cell.CoverageText, cell.ShortfallText,
                cell.ExpectedNText, cell.SdNText, cell.OutputsText(_sheet.Rule),
            ]),
            choice + Accuracy() + (_sheet.Sheet is { Cells: > 1, Case.Model.IsDiscrete: true } ? Teeth : ""));
    }

    private string Accuracy() => _sheet.IsExact
        ? $"Exact: no coverage has a numerical bound above {Readable.Number(_sheet.LargestError, 2)}."
        : $"Simulated from seed {_sheet.Sheet.Case.Budget!.Seed}, "
            + $"with {NumberText.Count(_sheet.Worst!.Performance.Replications)} paths in the worst cell. "
            + $"± is one standard error; no coverage has one above {Readable.Number(_sheet.LargestError, 2)}.";

    private IEnumerable<Figure> Figures(CloseLook look)
    {
        double delta = look.Delta;
        string suffix = detail.CloseLooks.Count > 1 ? $"-{Readable.Number(delta)}" : "";
        (double At, Outcome? Outcome)[] column = _sheet.Column(delta);
        string subtitle = $"{_sheet.Subject}, δ = {Readable.Number(delta)}";
        if (column.Count(cell => cell.Outcome is not null) > 1)
            yield return CoverageByEta($"{prefix}coverage-by-eta{suffix}", subtitle, look, column);
        if (_sheet.At(_sheet.ChosenEta, delta) is { } cell)
        {
            if (StoppingTimeFigure.Of($"{prefix}stopping-times{suffix}", _sheet, cell, look) is { } times)
                yield return times;
            else
                _leftOut.Add($"the stopping times at {cell.Place}");
        }

        if (_sheet.Sheet is { Deltas.Length: 1, Etas.Length: > 1 })
            yield return Slices.CostByEta($"{prefix}expected-n-by-eta", subtitle, [new(null, column)]);
    }

    // The exact curve, where there is one, runs through simulated points, whichever of the two the sheet holds.
    private Figure CoverageByEta(string name, string subtitle, CloseLook look, (double At, Outcome? Outcome)[] column)
    {
        double delta = look.Delta;
        Outcome[] exact = _sheet.IsExact ? [] : look.OtherEngine;
        Outcome[] simulated = _sheet.IsExact ? look.OtherEngine
            : exact.Length > 0 ? [.. _sheet.MarkedEtas(delta).Select(eta => _sheet.At(eta, delta)!)]
            : [];
        if (_sheet.Sheet.Case.CanBeExact && simulated.Length == 0)
            _leftOut.Add($"the {(_sheet.IsExact ? "simulated" : "exact")} coverages at δ = {Readable.Number(delta)}");

        Slice curve = exact.Length > 0
            ? new("Exact", [.. exact.Select(cell => (cell.Eta, (Outcome?)cell))])
            : new(_sheet.IsExact ? "Exact" : "Simulated", column);
        string caption = $"True coverage against the nominal level, at δ = {Readable.Number(delta)}. "
            + "Below the dashed line the rule delivers less than it promises."
            + (simulated.Length > 0 ? " Error bars, where they show, reach two standard errors." : "");
        Figure figure = Slices.CoverageByEta(name, subtitle, caption, [curve]);
        if (simulated.Length > 0)
        {
            var points = simulated.Select(cell => (cell.Eta, cell.Coverage.Value, Slices.Reach * cell.Coverage.Error));
            figure.Layers.Add(new Points(points, Pen.Vermilion)
            {
                Label = _sheet.IsExact
                    ? $"Simulated, {NumberText.Count(simulated[0].Performance.Replications)} paths"
                    : "Simulated",
            });
        }

        return figure;
    }

    private IEnumerable<Figure> AlongDelta()
    {
        Slice[] rows =
        [
            .. _sheet.Levels
                .Where(level => _sheet.LowestAt(level) is not null)
                .Select(level => new Slice($"η = {Readable.Level(level)}", _sheet.Row(level))),
        ];
        return _sheet.Sheet.Deltas.Length > 1 && rows.Length > 0
            ?
            [
                Slices.CoverageByDelta(
                    $"{prefix}coverage-by-delta", _sheet.Subject, rows, SweepAxes.DeltaTitle(_sheet.Rule.Relative)),
                Slices.CostByDelta(
                    $"{prefix}expected-n-by-delta", _sheet.Subject, rows, SweepAxes.DeltaTitle(_sheet.Rule.Relative)),
            ]
            : [];
    }
}
