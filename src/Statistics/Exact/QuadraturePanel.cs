using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Integration;

namespace Sweep.Statistics;

/// <summary>
/// The paths that stop in a panel of any shape, by composite quadrature: for the first panel, one that dwarfs the panel
/// before it, and one far wider than the density in it. Every integral is over the root of a distance, which removes
/// the χ² densities' singularities and makes all their humps equally wide.
/// </summary>
/// <param name="panel">The panel.</param>
/// <param name="survivors">The paths that are still running, moved to the panel.</param>
/// <param name="mesh">A factor on the length of every piece: 1, or less to refine.</param>
internal sealed class QuadraturePanel(Panel panel, Survivors survivors, double mesh)
{
    private const int Nodes = 16;

    // In the root of W, a χ² density has a standard deviation of 0.71.
    private const double LongestRootPiece = 2.5;

    private static readonly GaussLegendreRule Gauss = new(0, 1, Nodes);
    private static readonly double[] Abscissas = Gauss.Abscissas;
    private static readonly double[] Weights = Gauss.Weights;

    private readonly (double Low, double High) _step = ChiSquare.Support(panel.Step);

    public PanelMass Solve()
    {
        List<ChebyshevPiece> running = panel.IsFirst ? [] : InterpolateSurvivors();
        List<(double Offset, double Mass)> stopped = [];
        foreach ((double from, double to) in RootPieces())
        {
            for (int i = 0; i < Nodes; i++)
            {
                double root = from + ((to - from) * Abscissas[i]);
                double density = panel.IsFirst
                    ? ChiSquare.Density(new(panel.Degrees), new(root * root))[0]
                    : AfterOneStep(running, root * root);
                stopped.Add((root * root, density * 2 * root * (to - from) * Weights[i]));
            }
        }

        if (SeriesPanel.Suits(panel, panel.After))
            survivors.Remove(AsMoments(stopped));
        else
            stopped.ForEach(node => survivors.Remove(Source.Point(panel.Degrees, panel.Left + node.Offset, node.Mass)));

        return new(
            panel.N,
            stopped.Sum(node => node.Mass),
            stopped.Sum(
                node => node.Mass * SpecialFunctions.Erf(Math.Sqrt(panel.Steepness * (panel.Left + node.Offset)))));
    }

    // The longest piece that resolves a χ² density at this distance from its origin: first its singularity, then its
    // hump.
    private double PieceLength(double distance) => mesh * Math.Min(1.5 * distance, 4 * Math.Sqrt(distance));

    // The pieces' ends are offsets from the panel's left end.
    private List<ChebyshevPiece> InterpolateSurvivors()
    {
        (double low, double high) = ChiSquare.Support(panel.DegreesBefore);
        double end = Math.Min(panel.Width, high - panel.Left);
        List<ChebyshevPiece> pieces = [];
        for (double from = Math.Max(0, low - panel.Left); from < end; from = pieces[^1].To)
        {
            double to = Math.Min(end, from + PieceLength(from + panel.Before));
            double share = (to - from) / ChebyshevPiece.Points;
            pieces.Add(new(from, to, offset => survivors.At(panel.Left + offset, share)));
        }

        return pieces;
    }

    // Pieces in the root of the offset. They grow from the scale of the panel before (in the first panel, from that of
    // the half-width's coverage), and shrink again toward the right end if the next panel is narrow.
    private IEnumerable<(double From, double To)> RootPieces()
    {
        (double low, double high) = ChiSquare.Support(panel.Degrees);
        double innermost = panel.IsFirst ? 1.5 / Math.Sqrt(panel.Steepness) : 2 * Math.Sqrt(panel.Before);
        double end = Math.Sqrt(Math.Clamp(high - panel.Left, 0, panel.Width));
        double from = Math.Sqrt(Math.Max(low - panel.Left, panel.IsFirst ? 0 : _step.Low));
        while (from < end)
        {
            double length =
                mesh * Math.Min(from == 0 ? Math.Min(innermost, 2) : Math.Max(2 * from, innermost), LongestRootPiece);
            double room = PieceLength((panel.Width + panel.After - (from * from)) / 2);
            double to = Math.Min(Math.Min(end, from + length), Math.Sqrt((from * from) + room));
            yield return (from, to);
            from = to;
        }
    }

    // The convolution of the survivors with the χ² density of one step, over the root of that step.
    private double AfterOneStep(List<ChebyshevPiece> running, double offset)
    {
        Vector<double> total = Vector<double>.Zero;
        foreach (ChebyshevPiece piece in running)
        {
            (double from, double to) =
                (Math.Max(piece.From, offset - _step.High), Math.Min(piece.To, offset - _step.Low));
            if (from >= to)
                continue;

            // Measured back from the longest step, since a piece may be narrower than the offset's rounding error.
            double longest = Math.Sqrt(offset - from);
            double span = (to - from) / (longest + Math.Sqrt(offset - to));
            int parts = (int)Math.Ceiling(span / (mesh * LongestRootPiece));
            double length = span / parts;
            for (int node = 0; node < parts * Nodes; node += Vector<double>.Count)
            {
                (int part, int i) = Math.DivRem(node, Nodes);
                Vector<double> back = (new Vector<double>(Abscissas, i) + new Vector<double>(part)) * length;
                Vector<double> root = new Vector<double>(longest) - back;
                Vector<double> start = new Vector<double>(from) + (back * (new Vector<double>(longest) + root));
                Vector<double> kernel = ChiSquare.Density(new(panel.Step), root * root) * root * (2 * length);
                total += piece.At(start) * kernel * new Vector<double>(Weights, i);
            }
        }

        return Vector.Sum(total);
    }

    private Source AsMoments(List<(double Offset, double Mass)> stopped)
    {
        double[] moments = new double[Source.MaxTerms];
        foreach ((double offset, double mass) in stopped)
        {
            double v = offset - panel.Radius;
            (double term, double ratio) = (mass * Math.Exp(v / 2), -v / panel.Radius);
            for (int r = 0; r < moments.Length; r++)
            {
                moments[r] += term;
                term *= ratio / (r + 1);
            }
        }

        return new(panel.Degrees, panel.Centre, panel.Radius, moments);
    }
}
