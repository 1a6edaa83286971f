namespace Sweep.Statistics;

/// <summary>
/// What a procedure is asked for: a value on each of its axes. For most, those are a confidence level η and a
/// precision δ.
/// </summary>
public sealed record RulePoint
{
    internal const string EtaAxis = "eta";
    internal const string DeltaAxis = "delta";

    // A point on one axis has only the second of these.
    private readonly (string? Axis, double Value) _first;
    private readonly (string Axis, double Value) _second;

    /// <summary>Makes a point with 0 &lt; η &lt; 1 and δ &gt; 0.</summary>
    /// <exception cref="InvalidInputException">Either is out of range.</exception>
    public RulePoint(double eta, double delta)
        : this(EtaAndDelta, eta, delta)
    {
    }

    /// <summary>
    /// Makes a point on the <see cref="IProcedure.Axes"/> of any procedure. A value of <c>eta</c> lies between 0 and 1,
    /// and any other is above 0.
    /// </summary>
    /// <exception cref="InvalidInputException">A value is out of range, or there is not one for each axis.</exception>
    public RulePoint(IReadOnlyList<string> axes, params ReadOnlySpan<double> values)
    {
        ArgumentNullException.ThrowIfNull(axes);
        if (axes.Count is not (1 or 2) || values.Length != axes.Count)
        {
            throw new InvalidInputException(
                $"A point needs one or two axes and a value for each, "
                + $"not {values.Length} for ({string.Join(", ", axes)}).");
        }

        _first = axes.Count == 2 ? On(axes[0], values[0]) : default;
        _second = On(axes[^1], values[^1]);
    }

    /// <summary>The nominal confidence level.</summary>
    public double Eta => this[EtaAxis];

    /// <summary>
    /// The half-width to reach: in the data's units, or as a fraction of the mean under a relative rule.
    /// </summary>
    public double Delta => this[DeltaAxis];

    internal static IReadOnlyList<string> EtaAndDelta { get; } = [EtaAxis, DeltaAxis];

    internal bool HasEtaAndDelta => _first.Axis == EtaAxis && _second.Axis == DeltaAxis;

    /// <summary>
    /// The axis along which a grid's rows differ; null for a grid on one axis, which has a single row.
    /// </summary>
    internal string? RowAxis => _first.Axis;

    internal string ColumnAxis => _second.Axis;

    /// <summary>The value on <see cref="RowAxis"/>; 0 if there is none.</summary>
    internal double Row => _first.Value;

    internal double Column => _second.Value;

    /// <summary>The value on the axis with this name.</summary>
    /// <exception cref="InvalidInputException">The point has no such axis.</exception>
    public double this[string axis] =>
        axis == _second.Axis ? _second.Value
        : axis == _first.Axis ? _first.Value
        : throw new InvalidInputException($"The point {this} has no {axis}.");

    /// <summary>Each axis with its value.</summary>
    public override string ToString()
    {
        string first = _first.Axis is null ? "" : $"{Shown(_first.Axis, _first.Value)}, ";
        return $"{nameof(RulePoint)} {{ {first}{Shown(_second.Axis, _second.Value)} }}";

        static string Shown(string axis, double value) =>
            $"{char.ToUpperInvariant(axis[0])}{axis[1..]} = {NumberText.Exact(value)}";
    }

    private static (string, double) On(string axis, double value)
    {
        ArgumentException.ThrowIfNullOrEmpty(axis);
        return (axis, axis == EtaAxis ? Require.Level(value, axis) : Require.Positive(value, axis));
    }
}
