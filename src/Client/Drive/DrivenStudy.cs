using Sweep.Reports;
using Sweep.Tables;

namespace Sweep.Client;

/// <summary>The goals applied to a journal's rows, which are added in replication order.</summary>
internal sealed class DrivenStudy
{
    private readonly Goals _goals;
    private readonly List<double>[] _values;
    private readonly ScenarioStudy[] _scenarios;

    public DrivenStudy(Goals goals, IReadOnlyList<string> columns)
    {
        _goals = goals;
        _values = [.. columns.Select(_ => new List<double>())];
        (string Scenario, string Measure)[] parts =
            [.. columns.Select(column => JournalColumn.Parts(column, goals.Groups.Count > 0))];
        string[] names = [.. parts.Select(part => part.Measure).Distinct()];
        HashSet<string> wanted = NameMatch.Wanted(new() { Measures = goals.Named, OnlyNamed = goals.OnlyNamed }, names);
        Dictionary<string, Goal> byMeasure = goals.For([.. names.Where(wanted.Contains)]);
        _scenarios =
        [
            .. Enumerable.Range(0, columns.Count)
                .Where(i => wanted.Contains(parts[i].Measure))
                .GroupBy(i => parts[i].Scenario)
                .Select(scenario => new ScenarioStudy(
                    goals,
                    scenario.Key,
                    [.. scenario.Select(i => byMeasure[parts[i].Measure])],
                    [.. scenario.Select(i => _values[i])])),
        ];
    }

    public int Replications => _values[0].Count;

    public bool CanStop => Array.TrueForAll(_scenarios, scenario => scenario.CanStop);

    /// <summary>About how many more replications it needs; null if there is no telling yet.</summary>
    public long? MoreNeeded => _scenarios.Max(scenario => scenario.Findings().HeldBackBy?.MoreNeeded);

    public void Add(double[] row)
    {
        for (int i = 0; i < row.Length; i++)
            _values[i].Add(row[i]);
        Array.ForEach(_scenarios, scenario => scenario.Advance(Replications));
    }

    public Findings Findings() => _goals.Gather(_goals.Groups, _scenarios);
}
