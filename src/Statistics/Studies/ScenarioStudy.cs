namespace Sweep.Statistics;

/// <summary>One measure of a scenario: what is asked of it, and its values.</summary>
/// <param name="Measure">Its name, precision and share.</param>
/// <param name="IsNamed">Whether the user singled it out, so that it counts whatever its values are.</param>
/// <param name="Values">In replication order, with NaN for a gap. The list may grow.</param>
internal sealed record MeasureColumn(Measure Measure, bool IsNamed, IReadOnlyList<double> Values);

/// <summary>What holds for every scenario of a study.</summary>
/// <param name="Rule">The stopping rule.</param>
/// <param name="Confidence">The joint level of a scenario's intervals.</param>
/// <param name="WantsVerdict">Whether any precision was asked for.</param>
/// <param name="AllowsRepeats">Whether the user knows that equal runs are chance, so that none are looked for.</param>
internal sealed record StudyTerms(StoppingRule Rule, double Confidence, bool WantsVerdict, bool AllowsRepeats);

/// <summary>
/// Decides which of a scenario's measures share α, and gives its verdict. A measure that is constant or is rounding
/// error is left out, unless it is named or is the only one. <c>check</c> advances the study once and <c>drive</c> a
/// replication at a time, so the two agree on the same rows.
/// </summary>
internal sealed class ScenarioStudy(
    string name, IReadOnlyList<MeasureColumn> columns, StudyTerms terms, RunLabels labels)
{
    private readonly ValueProfile[] _profiles = [.. columns.Select(_ => new ValueProfile())];
    private int[] _counted = [];
    private Study? _study;
    private int _replications;

    /// <summary>Whether every precision is met. The verdict also needs runs that are independent.</summary>
    public bool IsRuleMet => _study is { CanStop: true };

    /// <summary>About how many more replications the rule needs; null if there is no telling.</summary>
    public long? MoreNeeded => _study?.Results().Max(result => result.MoreNeeded);

    /// <summary>Why a run that it needs gave no result; null if none has failed.</summary>
    public string? Failure { get; set; }

    /// <summary>The clock that shows the rows to be the steps of one run; null if they are replications.</summary>
    public string? Clock { get; set; }

    public string Name => name;

    /// <summary>The values of the measure with this name; null if the scenario has no such measure.</summary>
    public IReadOnlyList<double>? ValuesOf(string measure) =>
        columns.FirstOrDefault(column => column.Measure.Name == measure)?.Values;

    /// <summary>The replications that have been taken in, for a comparison with other scenarios.</summary>
    /// <param name="numbered">Whether replications 1, 2, 3, … pair with those of the others, as a drive's do.</param>
    public ScenarioRuns Runs(bool numbered) => new(
        name,
        _replications,
        columns.ToDictionary(column => column.Measure.Name, column => column.Values),
        numbered ? new([.. Enumerable.Range(1, _replications).Select(number => (long)number)]) : labels);

    /// <summary>Takes in the replications up to <paramref name="replications"/>.</summary>
    public void Advance(int replications)
    {
        for (int m = 0; m < columns.Count; m++)
        {
            for (int i = _replications; i < replications; i++)
                _profiles[m].Add(columns[m].Values[i]);
        }

        // A measure that joins takes a share of α from the others, so the study starts over.
        _replications = replications;
        int[] counted = [.. Enumerable.Range(0, columns.Count).Where(Counts)];
        if (!counted.SequenceEqual(_counted))
        {
            _counted = counted;
            _study = counted.Length == 0
                ? null
                : new(counted.Select(m => columns[m].Measure), terms.Confidence, terms.Rule);
        }

        double[] row = new double[counted.Length];
        while (_study?.Replications < replications)
        {
            for (int m = 0; m < row.Length; m++)
                row[m] = columns[counted[m]].Values[(int)_study.Replications];
            _study.AddWithGaps(row);
        }
    }

    /// <summary>Looks through all the replications for copies.</summary>
    public RepeatedRuns? FindRepeats() => terms.AllowsRepeats
        ? null
        : RepeatedRuns.Find([.. columns.Select(column => column.Values)], _replications, labels);

    public ScenarioFindings Findings()
    {
        if (Failure is not null)
            return new(name, _replications, Verdict.Continue, [], [], [], null) { Failure = Failure };

        RepeatedRuns? repeats = FindRepeats();
        IReadOnlyList<MeasureResult> results = _study?.Results() ?? [];
        bool independent = repeats is null && !results.Any(result => result.RulesOutStop);
        Verdict verdict = IsRuleMet && independent && Clock is null ? Verdict.Stop : Verdict.Continue;
        return new(
            name,
            _replications,
            terms.WantsVerdict ? verdict : null,
            [.. results.Zip(_counted, (result, m) => new MeasureFindings(result, columns[m].Values))],
            Names(m => !Counts(m) && !_profiles[m].Varies),
            Names(m => _profiles[m].LooksLikeRoundingError),
            repeats)
        { Clock = Clock };
    }

    private bool Counts(int m) =>
        columns[m].IsNamed || columns.Count == 1 || _replications < 2
        || (_profiles[m].Varies && !_profiles[m].IsRoundingError);

    private string[] Names(Func<int, bool> which) =>
        [.. Enumerable.Range(0, columns.Count).Where(which).Select(m => columns[m].Measure.Name)];
}
