using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sweep.Statistics;

/// <summary>
/// The density of W on a panel, at the check before it, among the paths that are still running: all paths, less those
/// that stopped earlier and are imagined to walk on. The paths that stopped at that very check lie left of the panel,
/// so every source is at least one panel away and the density is smooth.
/// </summary>
internal sealed class Survivors : IDisposable
{
    // Over the root of the number of observations, which is how the number of series grows.
    private const double TermTolerance = 3e-15;
    private const double RetireBelow = 1e-16;
    private const int ObservationsBetweenRetirements = 32;

    private readonly Queue<Source> _waiting = [];
    private readonly List<SourceBlock> _blocks = [];
    private readonly Stack<double[]> _spareMoments = [];
    private readonly Vector<double>[] _sums = new Vector<double>[Source.MaxTerms];
    private readonly Vector<double>[] _derivatives = new Vector<double>[Source.MaxTerms + SourceBlock.Tile];
    private readonly Vector<double>[] _moments = new Vector<double>[Source.MaxTerms];
    private Vector<double>[] _kernels = [];
    private Panel _panel;
    private long _nextRetirement;

    // The blocks sum what is to be taken away, so all paths, which start from W = 0, enter with a mass of −1.
    public Survivors() => Remove(Source.Point(0, 0, -1));

    /// <summary>A bound on the probability misplaced so far by cutting series and dropping sources.</summary>
    public double Truncation { get; private set; }

    /// <summary>Room for a source's moments, with any values in it. <see cref="Remove"/> takes it back.</summary>
    public double[] NewMoments() => _spareMoments.TryPop(out double[]? spare) ? spare : new double[Source.MaxTerms];

    public void Remove(Source stopped) => _waiting.Enqueue(stopped);

    public void MoveTo(in Panel panel)
    {
        _panel = panel;
        while (_waiting.TryPeek(out Source next) && next.Degrees < panel.DegreesBefore)
        {
            if (_blocks is [] or [.., { IsFull: true }])
                _blocks.Add(new());

            _blocks[^1].Add(_waiting.Dequeue());
            if (next.Moments.Length == Source.MaxTerms)
                _spareMoments.Push(next.Moments);
        }

        if (panel.N >= _nextRetirement)
        {
            _blocks.RemoveAll(Retire);
            _nextRetirement = panel.N + ObservationsBetweenRetirements;
        }
    }

    /// <summary>The density at one point, which stands for a stretch of the panel of about this length.</summary>
    public double At(double w, double length)
    {
        Span<double> value = stackalloc double[1];
        Sum(w, 0, _panel.Before, length, value);
        return value[0];
    }

    /// <summary>The density over the whole panel: at centre + y it is exp(−y/2)·Σ series[q]·(y/radius)^q/q!.</summary>
    public void Expand(Span<double> series) =>
        Sum(_panel.Centre, _panel.Radius, _panel.Radius, 4 * Math.Sinh(_panel.Radius / 2), series);

    public void Dispose() => _blocks.ForEach(block => block.Dispose());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sum(double centre, double radius, double unit, double length, Span<double> series)
    {
        Expansion expansion = new()
        {
            Degrees = _panel.DegreesBefore,
            Centre = centre,
            Radius = radius,
            Unit = unit,
            Tolerance = TermTolerance / (length * Math.Sqrt(_panel.N)),
            Sums = _sums.AsSpan(0, Math.Max(series.Length, SourceBlock.Tile)),
            Derivatives = _derivatives,
            Moments = _moments,
        };
        expansion.Sums.Clear();

        // The kernels first, so that their long chains of arithmetic overlap: each series branches on its own.
        ReadOnlySpan<SourceBlock> blocks = CollectionsMarshal.AsSpan(_blocks);
        if (_kernels.Length < blocks.Length)
            _kernels = new Vector<double>[2 * blocks.Length];
        for (int i = 0; i < blocks.Length; i++)
            _kernels[i] = blocks[i].Kernel(expansion);

        Vector<double> leftOut = Vector<double>.Zero;
        int terms = 0;
        for (int i = 0; i < blocks.Length; i++)
            terms = Math.Max(terms, blocks[i].AddTo(expansion, _kernels[i], ref leftOut));

        Truncation += Vector.Sum(leftOut) * length;
        for (int q = 0; q < series.Length; q++)
            series[q] = q < terms ? -Vector.Sum(_sums[q]) : 0;
    }

    // Past n*, the boundary outruns W. Without this the work would grow like n* and not like its root.
    private bool Retire(SourceBlock block)
    {
        double mass = block.IsFull ? block.MassThatCanReturn(_panel) : 1;
        if (!(mass < RetireBelow))
            return false;

        Truncation += mass;
        block.Dispose();
        return true;
    }
}
