namespace Sweep.Statistics;

/// <summary>
/// Whole rows of a user's file, drawn with replacement, so that its measures keep their own distributions and the way
/// that they depend on each other.
/// </summary>
internal sealed class ResampledRows : JointModel
{
    private readonly double[] _values;

    /// <param name="sample">The values, row after row.</param>
    /// <param name="columns">The values in a row.</param>
    public ResampledRows(EmpiricalModel sample, int columns)
        : this(sample, columns, Rows(sample, columns))
    {
    }

    private ResampledRows(EmpiricalModel sample, int columns, int[] rows)
        : base(
            $"{sample},columns={columns}",
            Empirical(rows.Select(row => (double)row)),
            [.. Enumerable.Range(0, columns).Select(
                column => Empirical(rows.Select(row => sample.Values[(row * columns) + column])))]) =>
        _values = sample.Values;

    internal override double[] Sample => _values;

    // The source draws the numbers of rows. An observation needs only the first.
    public override void Transform(Span<double> observation) =>
        _values.AsSpan((int)Math.Round(observation[0]) * observation.Length, observation.Length).CopyTo(observation);

    private static int[] Rows(EmpiricalModel sample, int columns) => sample.Values.Length % columns == 0
        ? [.. Enumerable.Range(0, sample.Values.Length / columns)]
        : throw new InvalidInputException(
            $"{NumberText.Count(sample.Values.Length)} values do not fill rows of {columns}.");
}
