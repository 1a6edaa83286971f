using Sweep.Reports;
using Sweep.Statistics;

namespace Sweep.Client;

/// <summary>
/// The study of one scenario's measures, less those that are constant and not named. <c>check</c> advances it once and
/// <c>drive</c> a replication at a time, so the two agree on the same rows.
/// </summary>
/// <param name="goals">The rule and the level.</param>
/// <param name="name">The scenario's name.</param>
/// <param name="measures">What is asked of each measure.</param>
/// <param name="columns">Each measure's values, with NaN for a gap. They may grow.</param>
internal sealed class ScenarioStudy(
    Goals goals, string name, IReadOnlyList<Goal> measures, IReadOnlyList<IReadOnlyList<double>> columns)
{
    private readonly double?[] _first = new double?[measures.Count];
    private readonly bool[] _varies = new bool[measures.Count];
    private int[] _counted = [];
    private Study? _study;
    private int _replications;

    public bool CanStop => _study is { CanStop: true };

    /// <summary>Takes in the replications up to <paramref name="replications"/>.</summary>
    public void Advance(int replications)
    {
        for (int m = 0; m < measures.Count; m++)
        {
            for (int i = _replications; i < replications && !_varies[m]; i++)
                _varies[m] = !double.IsNaN(columns[m][i]) && columns[m][i] != (_first[m] ??= columns[m][i]);
        }

        // A measure that joins takes a share of α from the others, so the study starts over.
        _replications = replications;
        int[] counted =
            [.. Enumerable.Range(0, measures.Count).Where(m => _varies[m] || measures[m].IsNamed || replications < 2)];
        if (!counted.SequenceEqual(_counted))
        {
            _counted = counted;
            _study =
                counted.Length == 0 ? null : new(counted.Select(m => measures[m].Measure), goals.Confidence, goals.Rule);
        }

        double[] row = new double[counted.Length];
        while (_study?.Replications < replications)
        {
            for (int m = 0; m < row.Length; m++)
                row[m] = columns[counted[m]][(int)_study.Replications];
            _study.AddWithGaps(row);
        }
    }

    public ScenarioFindings Findings() => new(
        name,
        _replications,
        !goals.HasPrecision ? null : CanStop ? Verdict.Stop : Verdict.Continue,
        [.. (_study?.Results() ?? []).Zip(_counted, (result, m) => new MeasureFindings(result, columns[m]))],
        [.. Enumerable.Range(0, measures.Count).Except(_counted).Select(m => measures[m].Measure.Name)]);
}
