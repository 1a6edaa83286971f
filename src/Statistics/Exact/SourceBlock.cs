using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>Sources side by side, one in each lane of a vector. An empty lane is a source of no mass.</summary>
internal sealed class SourceBlock
{
    // The series of a pair of panels converges like that of (1 + x)ᵃ with |x| < 0.62: see SeriesPanel.Suits.
    private const double SlowestDecay = 0.7;

    private Vector<double>[] _moments = [];
    private Vector<double> _degrees;
    private Vector<double> _centres;
    private Vector<double> _radii;
    private int _count;

    public bool IsEmpty => _count == 0;

    public bool IsFull => _count == Vector<double>.Count;

    public void Add(Source source)
    {
        if (_moments.Length < source.Moments.Length)
            Array.Resize(ref _moments, source.Moments.Length);

        Span<double> moments = MemoryMarshal.Cast<Vector<double>, double>(_moments.AsSpan());
        for (int r = 0; r < source.Moments.Length; r++)
            moments[(r * Vector<double>.Count) + _count] = source.Moments[r];

        _degrees = _degrees.WithElement(_count, source.Degrees);
        _centres = _centres.WithElement(_count, source.Centre);
        _radii = _radii.WithElement(_count++, source.Radius);
    }

    /// <summary>
    /// Adds these paths' share to a <see cref="Expansion"/>, and returns a bound on the density left out. The kernel is
    /// g(d + x) = g(d)·exp(−x/2)·(1 + x/d)ᵃ with a = n/2 − 1. The exponential splits between source and target, which
    /// leaves a binomial series: one logarithm and one exponential serve a whole pair of panels.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> AddTo(in Expansion target)
    {
        Vector<double> n = new Vector<double>(target.Degrees) - _degrees;
        Vector<double> distance = new Vector<double>(target.Centre) - _centres;
        Vector<double> inverse = Vector<double>.One / distance;
        Vector<double> spread = (_radii + new Vector<double>(target.Radius)) * inverse;
        Vector<double> unit = inverse * target.Unit;
        Vector<double> shrink = _radii * (1 / target.Unit);

        Span<Vector<double>> derivatives = target.Derivatives;
        Span<Vector<double>> moments = target.Moments;
        Vector<double> derivative = ChiSquare.Density(n, distance);
        Vector<double> size = Vector.Abs(derivative * _moments[0]);
        Vector<double> exponent = (n * 0.5) - Vector<double>.One;
        Vector<double> scale = Vector<double>.One;
        Vector<double> decay;
        int terms = 0;
        do
        {
            derivatives[terms] = derivative;
            moments[terms] = terms < _moments.Length ? _moments[terms] * scale : Vector<double>.Zero;
            // Term s is of the order (x/spread)ˢ/s!, and averaging that across the target makes it 1/(s + 1)!.
            decay = Vector.Abs(exponent) * spread * (1.0 / (++terms + 1));
            size *= decay;
            derivative *= exponent * unit;
            scale *= shrink;
            exponent -= Vector<double>.One;
        }
        while (terms < Source.MostTerms
            && (Vector.GreaterThanAny(size, new(target.Tolerance)) || Vector.GreaterThanAny(decay, new(SlowestDecay))));

        Span<Vector<double>> sums = target.Sums[..Math.Min(terms, target.Sums.Length)];
        for (int q = 0; q < sums.Length; q++)
            sums[q] += Dot(derivatives[q..terms], moments[..Math.Min(terms - q, _moments.Length)]);

        return size * (1 / (1 - SlowestDecay));
    }

    /// <summary>
    /// A bound on the mass of these paths that is ever again above the boundary, from the panel on. The boundary is
    /// convex, so exp θ(W − boundary), scaled, is a supermartingale for every θ that its present slope allows.
    /// </summary>
    public double MassThatCanReturn(in Panel panel)
    {
        Vector<double> n = new Vector<double>(panel.DegreesBefore) - _degrees;
        Vector<double> depth = new Vector<double>(panel.Left) - _centres - _radii;
        Vector<double> slope = Vector.Max(Vector<double>.One, Vector.Min(depth / n, new(panel.Width / panel.Step)));
        Vector<double> exponent = ((n * Vector.Log(slope)) - depth + (depth / slope)) * 0.5;
        return Vector.Sum(Vector.Abs(_moments[0]) * Vector.Exp(Vector.Max(exponent + (_radii * 0.5), new(-300.0))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Dot(ReadOnlySpan<Vector<double>> longer, ReadOnlySpan<Vector<double>> shorter)
    {
        longer = longer[..shorter.Length];
        Vector<double> sum = Vector<double>.Zero;
        for (int r = 0; r < shorter.Length; r++)
            sum = Vector.MultiplyAddEstimate(longer[r], shorter[r], sum);

        return sum;
    }
}
