using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sweep.Statistics;

/// <summary>
/// The next observations of sixteen paths, as doubles in the model's own units, each path in a row of its own. They are
/// the very draws that the vector kernel sees.
/// </summary>
internal sealed class PathBlock
{
    private const int Lanes = Sampler.Lanes;

    // Blocks double in length, so that a short run wastes few draws and a long one makes few calls.
    private const int FirstLength = 16;
    private const int MaxLength = 256;

    private readonly JointModel? _joint;
    private readonly Sampler _sampler;
    private readonly double _offset;
    private readonly double _centre;
    private readonly double _unit;
    private readonly int _stride;
    private readonly float[] _draws;
    private readonly double[] _outputs;
    private long _drawn;

    /// <param name="model">The source of the paths.</param>
    /// <param name="seed">With a path's number, fixes its draws.</param>
    /// <param name="centred">Whether to give the outputs less their true mean.</param>
    public PathBlock(Model model, long seed, bool centred)
    {
        _joint = model as JointModel;
        Model source = _joint?.Source ?? model;
        _sampler = LaneWidth.Widest.NewSampler(source, seed, new(Lanes));
        _unit = source.DrawUnit;

        // In this form a whole number stays whole.
        (_offset, _centre) = centred ? (0.0, source.DrawMean) : (source.Mean - (_unit * source.DrawMean), 0.0);
        Width = model.Measures.Count;

        // The padding keeps the sixteen rows out of each other's places in the cache.
        _stride = (MaxLength * Width) + 8;

        // A spare row keeps the reference that Convert steps past its last draw inside the array.
        (_draws, _outputs) = (new float[((MaxLength * Width) + 1) * Lanes], new double[_stride * Lanes]);
    }

    /// <summary>The values in one observation.</summary>
    public int Width { get; }

    /// <summary>The observations of each path in this block.</summary>
    public int Length { get; private set; }

    public ReadOnlySpan<double> this[int lane] => _outputs.AsSpan(lane * _stride, Length * Width);

    /// <summary>Begins the paths of replication <paramref name="first"/> and the fifteen after it.</summary>
    public void Start(long first)
    {
        _sampler.Start(0, first);
        (Length, _drawn) = (0, 0);
    }

    /// <inheritdoc cref="Sampler.TryRestart"/>
    public bool TryRestart(int lane, long replication) => _sampler.TryRestart(lane, replication);

    /// <summary>
    /// Moves on to the next block. Only the paths with a bit in <paramref name="wanted"/> can be read.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawNext(uint wanted)
    {
        Length = Math.Clamp(2 * Length, FirstLength, MaxLength);
        int values = Length * Width;
        for (int row = 0; row < values; row += Sampler.MaxRows)
            _sampler.Fill(0, _drawn + row, _draws.AsSpan(row * Lanes, Math.Min(Sampler.MaxRows, values - row) * Lanes));

        _drawn += values;
        for (; wanted != 0; wanted &= wanted - 1)
        {
            int lane = BitOperations.TrailingZeroCount(wanted);
            Span<double> outputs = _outputs.AsSpan(lane * _stride, values);
            Convert(ref _draws[lane], outputs);
            for (int i = 0; _joint is not null && i < values; i += Width)
                _joint.Transform(outputs.Slice(i, Width));
        }
    }

    // Reads every sixteenth draw, four at a time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convert(ref float draws, Span<double> outputs)
    {
        Vector256<double> offset =
            Vector256.Create(_offset), centre = Vector256.Create(_centre), unit = Vector256.Create(_unit);
        foreach (ref Vector256<double> output in MemoryMarshal.Cast<double, Vector256<double>>(outputs))
        {
            Vector128<float> four = Vector128.Create(
                draws, Unsafe.Add(
                    ref draws, Lanes), Unsafe.Add(ref draws, 2 * Lanes), Unsafe.Add(ref draws, 3 * Lanes));
            output = offset + ((Vector256.WidenLower(four.ToVector256Unsafe()) - centre) * unit);
            draws = ref Unsafe.Add(ref draws, 4 * Lanes);
        }
    }
}
