using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace Sweep.Statistics;

/// <summary>
/// The paths that stop in a narrow panel, with no quadrature at all. Once exp(−w/2) is factored out, a step of W is a
/// fractional integral, so a fixed matrix takes the survivors' power series to the stopped paths' moments, and the
/// root singularity at the panel's left end is integrated in closed form.
/// </summary>
internal static class SeriesPanel
{
    private const int Terms = Source.MaxTerms;
    private const int LongestStep = 8;
    private const double Widest = 12;
    private const double MaxWidthOverGap = 1.6;

    private static readonly double[]?[] StepMatrices = new double[]?[LongestStep + 1];

    /// <summary>
    /// Whether a series about the panel's centre converges in <see cref="Source.MaxTerms"/> terms, and without
    /// cancelling, when the nearest other panel that it meets is <paramref name="gap"/> away.
    /// </summary>
    public static bool Suits(in Panel panel, double gap) =>
        panel.Step <= LongestStep && panel.Width <= Math.Min(Widest, MaxWidthOverGap * gap);

    public static PanelMass Solve(in Panel panel, Survivors survivors, bool scoresHalfWidth)
    {
        Span<double> series = stackalloc double[Terms];
        survivors.Expand(series);

        double[] matrix = StepMatrices[panel.Step] ??= StepMatrix(panel.Step / 2.0);
        double scale = panel.Radius * Math.Pow(panel.Radius / 2, panel.Step / 2.0);
        double[] moments = survivors.NewMoments();
        Multiply(series[..(series.LastIndexOfAnyExcept(0.0) + 1)], scale, matrix, moments);

        survivors.Remove(new(panel.Degrees, panel.Centre, panel.Radius, moments));
        return new(panel.N, Stopped(panel, moments), scoresHalfWidth ? CoveredByHalfWidth(panel, moments) : null);
    }

    // The row scale·series times the matrix. It takes six vectors of columns at a time, whose sums stay in registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<double> series, double scale, double[] matrix, double[] product)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(product.AsSpan());
        ReadOnlySpan<Vector<double>> entries = MemoryMarshal.Cast<double, Vector<double>>(matrix);
        for (int r = 0; r < sums.Length; r += 6)
        {
            Vector<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default;
            for (int q = series.Length - 1; q >= 0; q--)
            {
                ReadOnlySpan<Vector<double>> row = entries.Slice((q * sums.Length) + r, 6);
                Vector<double> coefficient = new(series[q] * scale);
                s0 = Vector.MultiplyAddEstimate(row[0], coefficient, s0);
                s1 = Vector.MultiplyAddEstimate(row[1], coefficient, s1);
                s2 = Vector.MultiplyAddEstimate(row[2], coefficient, s2);
                s3 = Vector.MultiplyAddEstimate(row[3], coefficient, s3);
                s4 = Vector.MultiplyAddEstimate(row[4], coefficient, s4);
                s5 = Vector.MultiplyAddEstimate(row[5], coefficient, s5);
            }

            (sums[r], sums[r + 1], sums[r + 2], sums[r + 3], sums[r + 4], sums[r + 5]) = (s0, s1, s2, s3, s4, s5);
        }
    }

    // Pairs the moments with the derivatives of exp(−v/2), each times (−radius)ʳ.
    private static double Stopped(in Panel panel, double[] moments)
    {
        (double stopped, double derivative, double ratio) = (0, 1, panel.Radius / 2);
        foreach (double moment in moments)
        {
            stopped += moment * derivative;
            derivative *= ratio;
        }

        return stopped;
    }

    // The same with the derivatives of ψ = exp(−v/2)·erf √(βw).
    // ψ′ = χ − ψ/2, where χ is proportional to exp(−γv)/√w and so has a recurrence of three terms.
    private static double CoveredByHalfWidth(in Panel panel, double[] moments)
    {
        (double w, double radius, double beta) = (panel.Centre, panel.Radius, panel.Steepness);
        double gamma = beta + 0.5;
        double psi = SpecialFunctions.Erf(Math.Sqrt(beta * w));
        (double chi, double chiBefore) = (Math.Sqrt(beta / (Math.PI * w)) * Math.Exp(-beta * w), 0);
        (double covered, double reach) = (0, radius / w);
        for (int r = 0; r < moments.Length; r++)
        {
            covered += moments[r] * psi;
            psi = radius * ((psi / 2) - chi);
            (chi, chiBefore) = (reach * (((r + 0.5 + (gamma * w)) * chi) - (r * gamma * radius * chiBefore)), chi);
        }

        return covered;
    }

    // Entry (q, r) is ∬ y^q·(x − y)^(α−1)·(−x)ʳ/(q!·r!·Γ(α)) over −1 < y < x < 1. The integrand is homogeneous, so the
    // divergence theorem leaves the triangle's two straight edges, each ±edge[q] = ∫ y^q·(1 − y)^(α−1) dy.
    private static double[] StepMatrix(double alpha)
    {
        double[] edge = new double[Terms];
        for (int q = 0; q < Terms; q++)
            edge[q] = ((q == 0 ? 0 : q * edge[q - 1]) + (Sign(q) * Math.Pow(2, alpha))) / (q + alpha);

        double gamma = SpecialFunctions.Gamma(alpha);
        double[] matrix = new double[Terms * Terms];
        for (int q = 0; q < Terms; q++)
        {
            for (int r = 0; r < Terms; r++)
            {
                double integral = ((Sign(r) * edge[q]) + (Sign(q) * edge[r])) / (q + r + alpha + 1);
                matrix[(q * Terms) + r] =
                    integral / (SpecialFunctions.Factorial(q) * SpecialFunctions.Factorial(r) * gamma);
            }
        }

        return matrix;
    }

    private static int Sign(int power) => power % 2 == 0 ? 1 : -1;
}
