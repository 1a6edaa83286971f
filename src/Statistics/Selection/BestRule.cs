namespace Sweep.Statistics;

/// <summary>
/// Ends a drive's scenarios as they fall behind. The last one left goes on until it meets its precisions, if it has
/// any. It gives the elimination the same rounds that <see cref="BestQuestion.Replay"/> later finds in the stored runs.
/// </summary>
internal sealed class BestRule : IJointRule
{
    private readonly IReadOnlyList<ScenarioProgress> _scenarios;
    private readonly GuardedElimination _elimination;
    private readonly bool _hasPrecision;
    private readonly double[] _round;

    // A run that prints several groups has a study for each, and they all take part.
    private readonly (ScenarioProgress Scenario, ScenarioStudy Study, IReadOnlyList<double>? Values)[] _entrants;

    /// <param name="question">What is asked, with the measure under its true name.</param>
    /// <param name="confidence">The chance of a right choice.</param>
    /// <param name="hasPrecision">Whether any precision is asked for.</param>
    /// <param name="scenarios">The scenarios, with their studies.</param>
    public BestRule(
        BestQuestion question, double confidence, bool hasPrecision, IReadOnlyList<ScenarioProgress> scenarios)
    {
        (_scenarios, _hasPrecision) = (scenarios, hasPrecision);
        _entrants =
        [
            .. from scenario in scenarios
               from study in scenario.Studies
               select (scenario, study, study.ValuesOf(question.Measure)),
        ];
        _elimination = question.Start([.. _entrants.Select(entrant => entrant.Study.Name)], confidence);
        _round = new double[_entrants.Length];
    }

    public IEnumerable<ScenarioProgress> Retire(int replications, IReadOnlyList<ScenarioProgress> open)
    {
        // No winner is named once any scenario's runs repeat, so more runs would be wasted.
        if (_scenarios.Any(scenario => scenario.Repeats))
            return open;

        foreach (int contender in _elimination.Contenders)
        {
            (ScenarioProgress scenario, _, IReadOnlyList<double>? values) = _entrants[contender];
            _round[contender] = scenario.IsOver ? double.NaN : values?[replications - 1] ?? double.NaN;
        }

        _elimination.Add(_round);

        // A scenario that has failed stays a contender, but has no more runs to be compared on.
        var running =
            _elimination.Contenders.Select(each => _entrants[each]).Where(each => !each.Scenario.IsOver).ToList();
        return running is [var last] && (!_hasPrecision || last.Study.IsRuleMet)
            ? open
            : open.Except(running.Select(each => each.Scenario));
    }
}
