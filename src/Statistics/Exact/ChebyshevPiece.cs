using System.Numerics;

namespace Sweep.Statistics;

/// <summary>A smooth function on an interval, as the polynomial through its values at Chebyshev's points.</summary>
internal sealed class ChebyshevPiece
{
    public const int Points = 20;

    // Entry (k, i) is the kth Chebyshev polynomial at the ith point, so row 1 holds the points.
    private static readonly double[] Cosines =
    [
        .. Enumerable.Range(0, Points * Points)
            .Select(at => double.CosPi(at / Points * ((at % Points) + 0.5) / Points)),
    ];

    private readonly double[] _coefficients = new double[Points];

    public ChebyshevPiece(double from, double to, Func<double, double> function)
    {
        (From, To) = (from, to);
        for (int i = 0; i < Points; i++)
        {
            double value = function(from + ((to - from) * (1 + Cosines[Points + i]) / 2)) * 2 / Points;
            for (int k = 0; k < Points; k++)
                _coefficients[k] += value * Cosines[(k * Points) + i];
        }
    }

    public double From { get; }

    public double To { get; }

    /// <summary>The values at points of the interval, by Clenshaw's recurrence.</summary>
    public Vector<double> At(Vector<double> points)
    {
        Vector<double> twice = ((points - new Vector<double>(From)) * (4 / (To - From))) - new Vector<double>(2.0);
        (Vector<double> last, Vector<double> before) = (Vector<double>.Zero, Vector<double>.Zero);
        for (int k = Points - 1; k > 0; k--)
            (last, before) =
                (Vector.MultiplyAddEstimate(twice, last, new Vector<double>(_coefficients[k]) - before), last);

        return (((twice * last) + new Vector<double>(_coefficients[0])) * 0.5) - before;
    }
}
