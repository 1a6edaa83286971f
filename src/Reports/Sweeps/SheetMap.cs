using Sweep.Statistics;

namespace Sweep.Reports;

/// <summary>A sheet's contours as figures over (η, δ). Both of its axes must have two values or more.</summary>
/// <param name="sheet">The contours, which may be of a sheet that is still filling in.</param>
/// <param name="relative">Whether δ is a fraction of the mean.</param>
internal sealed class SheetMap(SheetContours sheet, bool relative = false)
{
    private const int Coarse = 6;
    private const string RegionColour = "#00678f";
    private static readonly Pen Nominal = new(Pen.Ink, 2.2, "8 5");

    // The steps of shortfall, in points, and a ramp that darkens evenly, so that it reads in grey too.
    private static readonly int[] Shortfalls = [0, 2, 5, 10, 20];
    private static readonly string[] Ramp = ["#fff4e3", "#fee5c4", "#fdd09f", "#fbb67d", "#f69660"];

    /// <summary>What pointing at its figures reads off.</summary>
    public MapReadings? Readings { get; init; }

    public Axis EtaAxis { get; } = SweepAxes.Eta(sheet.Etas);

    public Axis DeltaAxis { get; } = SweepAxes.Delta(sheet.Deltas, SweepAxes.DeltaTitle(relative));

    private string Coarseness => Math.Min(sheet.Etas.Length, sheet.Deltas.Length) < Coarse
        ? " The lines are only a sketch, since they are drawn between "
            + $"{sheet.Etas.Length} × {sheet.Deltas.Length} cells."
        : "";

    // Explains only what the map of coverage shows.
    private string Key
    {
        get
        {
            bool hasBoundary = sheet.Lines.Any(line => line.Kind == ContourKind.NominalBoundary);
            string shortfall = (hasBoundary ? " On the dashed line it equals η." : "")
                + (ShortfallShades().Any() ? " Where the map is tinted orange it falls short." : "");
            if (sheet.Deltas.Length < Coarse && !sheet.Lines.Any(line => line.Kind == ContourKind.RegionBoundary))
                return shortfall;

            return $"{shortfall} In region 1 the rule nearly always stops as early as it can"
                + (sheet.Regions.Any(row => row.Any(region => region > 1))
                    ? ", in region 2 coverage rises with δ, and in region 3 it falls with δ."
                    : ".");
        }
    }

    public static bool CanDraw(SheetContours sheet) => sheet.Etas.Length > 1 && sheet.Deltas.Length > 1;

    /// <summary>A sheet's two maps, with its worst cell marked; none if they cannot be drawn.</summary>
    /// <param name="found">What its cells show.</param>
    /// <param name="contours">Its contours.</param>
    /// <param name="prefix">Sets the figures' names apart from those of other sheets.</param>
    public static Figure[] Figures(SheetFindings found, SheetContours contours, string prefix)
    {
        if (!CanDraw(contours))
            return [];

        SheetMap map = new(contours, found.Rule.Relative) { Readings = new(found, contours) };
        Figure coverage = map.Coverage($"{prefix}coverage", found.Subject);
        if (found.Worst is { FallsShort: true } worst)
        {
            coverage.Layers.Add(
                new Points([(worst.Eta, worst.Delta, 0)], "#a3200b") { Marker = Marker.Diamond, Label = "Worst cell" });
        }

        return [coverage, map.Cost($"{prefix}expected-n", found.Subject)];
    }

    /// <summary>
    /// The contours of coverage over the shaded shortfall, with the nominal boundary and the regions.
    /// </summary>
    public Figure Coverage(string name, string? subtitle)
    {
        string caption = $"Contours of true coverage.{Key}{Coarseness}";
        return new(name, caption, EtaAxis, DeltaAxis)
        {
            Title = "True coverage",
            Subtitle = subtitle,
            Grid = false,
            PlotHeight = 340,
            Readings = Readings,
            Layers =
            [
                .. Gaps(),
                .. ShortfallShades(),
                Lines(ContourKind.Coverage, new("#39424e", 0.9)),
                Lines(ContourKind.NominalBoundary, Nominal, "Coverage = η"),
                Lines(ContourKind.RegionBoundary, new(RegionColour, 1.8, "1.8 2.6"), "Region's edge"),
                .. sheet.Deltas.Length < Coarse ? [] : new[] { new RegionNames(sheet, RegionColour) },
            ],
        };
    }

    /// <summary>The contours of Ek*, with the nominal boundary.</summary>
    public Figure Cost(string name, string? subtitle) =>
        new(name, $"Contours of Ek*, the expected number of observations at stopping.{Coarseness}", EtaAxis, DeltaAxis)
        {
            Title = "Expected observations, Ek*",
            Subtitle = subtitle,
            Grid = false,
            PlotHeight = 340,
            Readings = Readings,
            Layers =
            [
                .. Gaps(),
                Lines(ContourKind.ExpectedN, new(Pen.Blue, 1.1)),
                Lines(ContourKind.NominalBoundary, Nominal with { Colour = Pen.Grey, Width = 1.5 }, "Coverage = η"),
            ],
        };

    /// <summary>The lines of one kind, those of coverage and Ek* labelled with their levels.</summary>
    public ContourLayer Lines(ContourKind kind, Pen pen, string? legend = null)
    {
        ContourLine[] lines = Array.FindAll(sheet.Lines, line => line.Kind == kind);
        return new(lines.Select(line => (LabelOf(line), line.Etas.Zip(line.Deltas))), pen)
        {
            Label = lines.Length > 0 ? legend : null,
        };
    }

    private static string? LabelOf(ContourLine line) => line.Kind switch
    {
        ContourKind.Coverage => Readable.Level(line.Level),
        ContourKind.ExpectedN => Readable.Number(line.Level),
        _ => null,
    };

    private IEnumerable<Layer> Gaps() => sheet.Coverage.Any(row => row.Any(double.IsNaN))
        ?
        [
            new Shading(sheet.Etas, sheet.Deltas, (_, _) => 1, 0, "#dfe3e8") { Label = "No result" },
            new Shading(sheet.Etas, sheet.Deltas, Shortfall, double.NegativeInfinity, "#fff"),
        ]
        : [];

    private IEnumerable<Layer> ShortfallShades()
    {
        double worst = sheet.Etas.SelectMany((_, i) => sheet.Deltas.Select((_, j) => Shortfall(i, j))).Max();
        return Shortfalls.TakeWhile(points => points < worst).Select((points, step) =>
            new Shading(sheet.Etas, sheet.Deltas, Shortfall, points, Ramp[step])
            {
                Label = step == 0 ? $"0–{Shortfalls[1]} points short"
                    : step + 1 < Shortfalls.Length ? $"{points}–{Shortfalls[step + 1]}"
                    : $"over {points}",
            });
    }

    private double Shortfall(int i, int j) => 100 * (sheet.Etas[i] - sheet.Coverage[i][j]);
}
