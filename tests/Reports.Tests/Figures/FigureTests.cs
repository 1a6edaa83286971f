using System.Globalization;
using System.Xml.Linq;
using CsCheck;

namespace Sweep.Reports.Tests;

public class FigureTests
{
    private static readonly Gen<double> AnyNumber = Gen.OneOf(Gen.Double, Gen.Double.Special, Gen.Double.Unit);

    [Theory]
    [InlineData(0, 1, "Linear", "0.0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9 1.0")]
    [InlineData(0.05, 5, "Log", "0.05 0.1 0.2 0.5 1 2 5")]
    [InlineData(0.9, 0.99999, "Logit", "0.9 0.99 0.999 0.9999 0.99999")]
    [InlineData(-2e-250, 2e-250, "Linear", "−2e−250 −1e−250 0 1e−250 2e−250")]
    [InlineData(999_999_999.999, 1_000_000_000.001, "Linear", "999,999,999.999 1,000,000,000.000 1,000,000,000.001")]
    public void Ticks_AreRoundAndDistinct(double min, double max, string spacing, string labels)
    {
        Scale scale = new(new("x", Enum.Parse<Spacing>(spacing)) { Min = min, Max = max }, [], 0, 410);

        Assert.Equal(labels, string.Join(
            ' ', Ticks.Choose(scale, label => Lettering.Width(label) + 14).Select(tick => tick.Label)));
    }

    [Fact]
    public void ToSvg_AnyNumbersAndText_IsWellFormedAndFinite() => Properties.Check(
        Gen.Select(Gen.Select(AnyNumber, AnyNumber).Array[0, 5], Gen.Enum<Spacing>(), Gen.String),
        drawn =>
        {
            ((double X, double Y)[] points, Spacing spacing, string text) = drawn;
            Figure figure = new("f", text, new(text, spacing), new(text))
            {
                Title = text,
                Layers =
                [
                    new Curve(points, Pen.Series(0)) { Label = text },
                    new Points(points.Select(point => (point.X, point.Y, 1.0)), Pen.Blue) { Note = text },
                    new ContourLayer([(text, points)], Pen.Guide),
                    ReferenceLine.Horizontal(0, text),
                ],
            };

            IEnumerable<XAttribute> attributes = XDocument.Parse(figure.Draw().Svg).Descendants().Attributes();
            Assert.All(attributes.Where(attribute => attribute.Name != "aria-label"), attribute => Assert.DoesNotMatch(
                "NaN|Infinity|∞", attribute.Value));
        },
        count: 150);

    [Fact]
    public void Curve_OfAMillionPoints_IsSmallAndKeepsItsSpike()
    {
        Figure figure = new("f", "", new("x"), new("y") { Min = 0, Max = 1 })
        {
            Layers = [new Curve(
                Enumerable.Range(0, 1_000_000).Select(i => ((double)i, i == 654_321 ? 1 : 0.1 * (i % 2))), new("red"))],
        };

        string path = XDocument.Parse(figure.Draw().Svg).Descendants().Single(each =>
            (string?)each.Attribute("stroke") == "red").Attribute("d")!.Value;

        double[] heights =
            [.. path.Split(' ').Select(point => double.Parse(point.Split(',')[1], CultureInfo.InvariantCulture))];
        Assert.InRange(heights.Length, 400, 1000);
        Assert.Equal(figure.PlotHeight, heights.Max() - heights.Min(), 0.2);
    }

    [Fact]
    public void Contour_ThatOnlyCutsACorner_IsStillLabelled()
    {
        Figure figure = new("f", "", new("x") { Min = 0, Max = 1 }, new("y") { Min = 0, Max = 1 })
        {
            Layers = [new ContourLayer([("500", [(0.94, 0), (1, 0.02)])], Pen.Guide)],
        };

        Assert.Contains(">500<", figure.Draw().Svg);
    }

    [Fact]
    public void Save_FiguresNamedByAUser_StayInTheFolderAndApart()
    {
        using TempFolder folder = new();
        ReportPage page = new("Title");
        page.Figures(
            new[] { "../Wait Time", "wait/time", "等待" }.Select(name => new Figure(name, "", new("x"), new("y"))));

        page.Save(folder.Root);

        Assert.Equal(
            ["figure.svg", "report.html", "wait-time-2.svg", "wait-time.svg"],
            Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }
}
