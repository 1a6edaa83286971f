namespace Sweep.Statistics;

/// <summary>
/// The base of a model of your own. Give its true <see cref="Model.Mean"/>, its
/// <see cref="Model.StandardDeviation"/> and its outputs, and override <see cref="Model.Quantile"/> if a procedure
/// claims one. Outputs are simulated to about seven digits of the standard deviation, so that must be of the right
/// size.
/// </summary>
/// <param name="name">What messages call it.</param>
#pragma warning disable RS0022 // Model has no protected member for this constructor to expose.
public abstract class CustomModel(string name) : Model(name)
#pragma warning restore RS0022
{
    /// <summary>
    /// Whether outputs can tie, as counts do. The optimiser then allows for coverage that moves in jumps.
    /// </summary>
    protected virtual bool CanTie => false;

    internal sealed override bool IsDiscrete => CanTie;

    // Nothing is known of how its outputs depend on each other.
    internal sealed override bool IsIndependent => false;

    // With a power of two as the unit, and a multiple of it as the origin, whole numbers stay exact.
    internal sealed override double DrawUnit =>
        Math.ScaleB(1, Math.ILogB(Scale(StandardDeviation, $"{this}: the standard deviation")));

    internal sealed override double DrawMean => (Mean - Origin) / DrawUnit;

    internal sealed override double SecondsPerDraw => 2e-8;

    // One of its paths may hold any amount of memory.
    internal sealed override int MaxOpenPaths => Sampler.Lanes;

    private double Origin => double.IsFinite(Mean)
        ? Math.Round(Mean / DrawUnit) * DrawUnit
        : throw new InvalidInputException($"The mean of {this} is not a finite number.");

    /// <summary>
    /// The endless outputs of one path. Draw on <paramref name="random"/> alone: it is fixed by the budget's seed and
    /// the path's number, so that results can be repeated. Sixteen paths are read side by side.
    /// </summary>
    protected abstract IEnumerable<double> Outputs(Random random);

    internal sealed override Sampler NewSampler<T>(long seed, PathTable paths) => new Draws(this, seed, paths);

    private sealed class Draws(CustomModel model, long seed, PathTable paths) : Sampler
    {
        // A path's outputs stay at the slot where it started, and the table remembers which that was.
        private readonly IEnumerator<double>?[] _outputs = new IEnumerator<double>[paths.Capacity];
        private readonly PathColumns _firstSlots = paths.AddColumns(1);
        private readonly double _origin = model.Origin;
        private readonly double _unit = model.DrawUnit;

        public override void Start(int slot, long first)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                _outputs[slot + lane]?.Dispose();
                _outputs[slot + lane] = model.Outputs(new PathRandom(seed, first + lane)).GetEnumerator();
                _firstSlots[slot + lane][0] = slot + lane;
            }
        }

        public override void Fill(int slot, long before, Span<float> block)
        {
            for (int i = 0; i < block.Length; i++)
            {
                float firstSlot = _firstSlots[slot + (i % Lanes)][0];
                block[i] = float.IsNaN(firstSlot) ? 0 : Next(_outputs[(int)firstSlot]!);
            }
        }

        private float Next(IEnumerator<double> outputs)
        {
            if (!outputs.MoveNext())
                throw new InvalidInputException($"The outputs of {model} ended. A model's outputs must be endless.");

            float draw = (float)((outputs.Current - _origin) / _unit);
            return float.IsFinite(draw) ? draw : throw new InvalidInputException(
                $"An output of {model} is {NumberText.Exact(outputs.Current)}. Give finite numbers.");
        }
    }
}
