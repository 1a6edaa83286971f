using System.Runtime.CompilerServices;

namespace Sweep.Statistics;

/// <summary>The bounds 1/t² of one η, laid out in a row for the block that a pass has reached.</summary>
internal sealed class BoundWindow(double eta)
{
    // Every path passes through the early counts, so their bounds are kept. Later ones are made when a path is near.
    private const int MaxKept = 4096;
    private const int Rows = Sampler.MaxRows;

    private readonly CriticalValues _critical = CriticalValues.For(eta);
    private readonly float[] _late = new float[Rows];
    private long _lateBefore;
    private float[] _early = [];

    /// <summary>The limit that the bounds rise to.</summary>
    public double Highest => 1 / (_critical.Z * _critical.Z);

    /// <summary>The bounds of the longest block that can follow <paramref name="before"/> observations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> From(long before) =>
        before + Rows <= _early.Length ? _early.AsSpan((int)before, Rows) : Compute(before);

    private ReadOnlySpan<float> Compute(long before)
    {
        if (before + Rows <= MaxKept)
        {
            _early = new float[Math.Min(2 * (before + Rows), MaxKept)];
            Write(_early.AsSpan(1), first: 2);
            return From(before);
        }

        if (_lateBefore != before)
            Write(_late, before + 1);

        _lateBefore = before;
        return _late;
    }

    private void Write(Span<float> bounds, long first)
    {
        for (int i = 0; i < bounds.Length; i++)
            bounds[i] = Bound(first + i);
    }

    private float Bound(long count) => (float)(_critical.Bound(count) / (count * (count - 1.0)));
}
