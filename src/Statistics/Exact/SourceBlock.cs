using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>Sources side by side, one in each lane of a vector. An empty lane is a source of no mass.</summary>
internal sealed class SourceBlock : IDisposable
{
    /// <summary>The sums come in whole tiles of this many terms, and the derivatives need one tile to spare.</summary>
    public const int Tile = 4;

    // The series of a pair of panels converges like that of (1 + x)ᵃ with |x| < 0.62: see SeriesPanel.Suits.
    private const double SlowestDecay = 0.7;

    private readonly Vector<double>[] _moments = ArrayPool<Vector<double>>.Shared.Rent(Source.MaxTerms);
    private int _terms;
    private Vector<double> _degrees;
    private Vector<double> _centres;
    private Vector<double> _radii;
    private int _count;

    public bool IsFull => _count == Vector<double>.Count;

    public void Add(Source source)
    {
        if (_terms < source.Moments.Length)
        {
            _moments.AsSpan(_terms..source.Moments.Length).Clear();
            _terms = source.Moments.Length;
        }

        Span<double> moments = MemoryMarshal.Cast<Vector<double>, double>(_moments.AsSpan());
        for (int r = 0; r < source.Moments.Length; r++)
            moments[(r * Vector<double>.Count) + _count] = source.Moments[r];

        _degrees = _degrees.WithElement(_count, source.Degrees);
        _centres = _centres.WithElement(_count, source.Centre);
        _radii = _radii.WithElement(_count++, source.Radius);
    }

    /// <summary>The density at the target's centre of a path from each source's centre.</summary>
    public Vector<double> Kernel(in Expansion target) => ChiSquare.Density(
        new Vector<double>(target.Degrees) - _degrees, new Vector<double>(target.Centre) - _centres);

    /// <summary>
    /// Adds these paths' share to a <see cref="Expansion"/>, and a bound on the density that is left out to
    /// <paramref name="leftOut"/>. Returns the number of terms that it took.
    /// </summary>
    /// <remarks>
    /// The kernel is g(d + x) = g(d)·exp(−x/2)·(1 + x/d)ᵃ with a = n/2 − 1. The exponential splits between source and
    /// target, which leaves a binomial series: one logarithm and one exponential serve a whole pair of panels.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddTo(in Expansion target, Vector<double> kernel, ref Vector<double> leftOut)
    {
        Vector<double> inverse = Vector<double>.One / (new Vector<double>(target.Centre) - _centres);
        Vector<double> spread = (_radii + new Vector<double>(target.Radius)) * inverse;
        Vector<double> unit = inverse * target.Unit;
        Vector<double> exponent = (new Vector<double>(target.Degrees - 2) - _degrees) * 0.5;
        Vector<double> size = Vector.Abs(kernel * _moments[0]);
        Vector<double> tolerance = new(target.Tolerance);
        Span<Vector<double>> derivatives = target.Derivatives;
        Vector<double> decay;
        int terms = 0;
        do
        {
            derivatives[terms++] = kernel;
            kernel *= exponent * unit;

            // Term s is of the order (x/spread)ˢ/s!, and averaging that across the target makes it 1/(s + 1)!.
            decay = Vector.Abs(exponent) * spread * (1.0 / (terms + 1));
            size *= decay;
            exponent -= Vector<double>.One;
        }
        while (terms < Source.MaxTerms
            && (Vector.GreaterThan(size, tolerance) | Vector.GreaterThan(decay, new(SlowestDecay))) != default);

        leftOut += size * (1 / (1 - SlowestDecay));

        ReadOnlySpan<Vector<double>> own = _moments.AsSpan(0, Math.Min(terms, _terms));
        Span<Vector<double>> moments = target.Moments[..own.Length];
        (Vector<double> scale, Vector<double> shrink) = (Vector<double>.One, _radii * (1 / target.Unit));
        for (int r = 0; r < own.Length; r++, scale *= shrink)
            moments[r] = own[r] * scale;

        Correlate(derivatives[..(terms + Tile)], moments, target.Sums);
        return terms;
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

    public void Dispose() => ArrayPool<Vector<double>>.Shared.Return(_moments);

    // Adds Σ derivatives[q + r]·moments[r] to sums[q], for a tile of q at a time, so each load serves four products.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Correlate(
        Span<Vector<double>> derivatives, ReadOnlySpan<Vector<double>> moments, Span<Vector<double>> sums)
    {
        int terms = derivatives.Length - Tile;
        derivatives[terms] = derivatives[terms + 1] = derivatives[terms + 2] = Vector<double>.Zero;
        for (int q = 0; q < Math.Min(terms, sums.Length); q += Tile)
        {
            Vector<double> d0 = derivatives[q], d1 = derivatives[q + 1], d2 = derivatives[q + 2];
            Vector<double> s0 = sums[q], s1 = sums[q + 1], s2 = sums[q + 2], s3 = sums[q + 3];
            ReadOnlySpan<Vector<double>> ahead = derivatives.Slice(q + 3, Math.Min(terms - q, moments.Length));
            ReadOnlySpan<Vector<double>> used = moments[..ahead.Length];
            for (int r = 0; r < ahead.Length; r++)
            {
                s0 = Vector.MultiplyAddEstimate(d0, used[r], s0);
                s1 = Vector.MultiplyAddEstimate(d1, used[r], s1);
                s2 = Vector.MultiplyAddEstimate(d2, used[r], s2);
                s3 = Vector.MultiplyAddEstimate(ahead[r], used[r], s3);
                (d0, d1, d2) = (d1, d2, ahead[r]);
            }

            (sums[q], sums[q + 1], sums[q + 2], sums[q + 3]) = (s0, s1, s2, s3);
        }
    }
}
